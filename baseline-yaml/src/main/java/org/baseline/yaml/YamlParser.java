package org.baseline.yaml;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Optional;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/**
 * Reads one YAML 1.2 document. Tags and anchors are refused: YAML takes the rule {@code ! paid} for
 * a tag and the word "paid", which is the opposite rule.
 */
final class YamlParser {
  private static final int MAX_DEPTH = 50;
  private static final String QUOTE_IT =
      "quote text that starts with !, & or *; tags and anchors are not read";

  private final String file;
  private final Iterator<Event> events;

  private YamlParser(String file, String text) {
    this.file = file;
    events = new Parse(LoadSettings.builder().build()).parseString(text).iterator();
  }

  static Yaml parse(String file, String text) {
    var parser = new YamlParser(file, text);
    try {
      return parser.document();
    } catch (MarkedYamlEngineException e) {
      Place place = parser.placeOf(e.getProblemMark());
      boolean negation =
          text.lines().skip(place.line() - 1L).limit(1).anyMatch(line -> line.matches(" *- !.*"));
      throw place.refusal(negation ? QUOTE_IT : "this is not YAML: " + e.getProblem());
    } catch (YamlEngineException e) {
      throw parser.placeOf(Optional.empty()).refusal("this is not YAML: " + e.getMessage());
    }
  }

  private Yaml document() {
    Event streamStart = events.next();
    if (events.next().getEventId() != Event.ID.DocumentStart) {
      throw placeOf(streamStart.getStartMark()).refusal("the file is empty");
    }
    Yaml root = node(events.next(), 0);
    Event documentEnd = events.next();
    if (events.next().getEventId() != Event.ID.StreamEnd) {
      throw placeOf(documentEnd.getStartMark()).refusal("a file holds one workflow");
    }
    return root;
  }

  private Yaml node(Event event, int depth) {
    Place place = placeOf(event.getStartMark());
    if (hasTagOrAnchor(event)) {
      throw place.refusal(QUOTE_IT);
    }
    if (depth > MAX_DEPTH) {
      throw place.refusal("this nests more than " + MAX_DEPTH + " deep");
    }
    if (event instanceof ScalarEvent scalar) {
      return scalar(scalar, place);
    }
    return event.getEventId() == Event.ID.SequenceStart
        ? sequence(place, depth + 1)
        : mapping(place, depth + 1);
  }

  private Yaml.Scalar scalar(ScalarEvent event, Place place) {
    String value = event.getValue();
    Place end = placeOf(event.getEndMark());
    int quote = event.isPlain() ? 0 : 1;
    boolean verbatim =
        end.equals(place.plusColumns(value.codePointCount(0, value.length()) + 2 * quote));
    return new Yaml.Scalar(
        place, value, verbatim ? Optional.of(place.plusColumns(quote)) : Optional.empty());
  }

  private Yaml sequence(Place place, int depth) {
    var items = new ArrayList<Yaml>();
    for (Event item = events.next();
        item.getEventId() != Event.ID.SequenceEnd;
        item = events.next()) {
      items.add(node(item, depth));
    }
    return new Yaml.Sequence(place, items);
  }

  private Yaml mapping(Place place, int depth) {
    var entries = new LinkedHashMap<String, Yaml.Entry>();
    for (Event next = events.next();
        next.getEventId() != Event.ID.MappingEnd;
        next = events.next()) {
      Yaml.Scalar key = node(next, depth).asScalar("a key");
      var entry = new Yaml.Entry(key.place(), node(events.next(), depth));
      if (entries.put(key.value(), entry) != null) {
        throw key.place().refusal(key.value() + " is given twice");
      }
    }
    return new Yaml.Mapping(place, entries);
  }

  private static boolean hasTagOrAnchor(Event event) {
    return (event instanceof NodeEvent node && node.getAnchor().isPresent())
        || (event instanceof ScalarEvent scalar && scalar.getTag().isPresent())
        || (event instanceof CollectionStartEvent start && start.getTag().isPresent());
  }

  private Place placeOf(Optional<Mark> mark) {
    return mark.map(at -> new Place(file, at.getLine() + 1, at.getColumn() + 1))
        .orElse(new Place(file, 1, 1));
  }
}
