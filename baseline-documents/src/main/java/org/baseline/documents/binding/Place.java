package org.baseline.documents.binding;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * A small XPath that can also be built: {@code NAD[@1=SE|SU]/RFF[@1.1=VA]/@1.2}. Of a condition's
 * values the first is written. An empty one stands for none, and {@code $currency} for that field
 * of the document. The path {@code .} is the element itself.
 *
 * @param attribute {@link Element#TEXT} if the path ends at an element
 */
public record Place(List<Step> steps, String attribute) {
  private static final Pattern STEP = Pattern.compile("([^/\\[]+)((?:\\[[^]]+])*)/?");
  private static final Pattern CONDITION = Pattern.compile("\\[([^=]+)=([^]]*)]");

  /** The children with this name that meet the conditions. */
  public record Step(String name, List<Condition> conditions) {
    Stream<Element> below(Element parent, JsonNode document) {
      return parent
          .children(name)
          .filter(child -> conditions.stream().allMatch(it -> it.holds(child, document)));
    }
  }

  /** What an element must have. */
  public record Condition(Place place, List<String> values) {
    boolean holds(Element element, JsonNode document) {
      String found =
          place.find(element, document).stream()
              .map(match -> match.element().get(place.attribute))
              .findFirst()
              .orElse("");
      return values.stream().anyMatch(value -> resolve(value, document).equals(found));
    }

    private static String resolve(String value, JsonNode document) {
      return value.startsWith("$") ? document.path(value.substring(1)).stringValue(value) : value;
    }
  }

  /** An element that the path leads to, by way of the one that its last step but one did. */
  record Match(Element element, @Nullable Step step, @Nullable Match before) {
    /** The qualifiers that led here have told what they had to. */
    void markRead(JsonNode document) {
      if (step != null && before != null) {
        for (Condition condition : step.conditions()) {
          Place place = condition.place();
          place.find(element, document).forEach(it -> it.element().take(place.attribute));
        }
        before.markRead(document);
      }
    }
  }

  static Place parse(String text) {
    var steps = new ArrayList<Step>();
    String attribute = Element.TEXT;
    for (Matcher step = STEP.matcher(text); step.find(); ) {
      if (step.group(1).startsWith("@")) {
        attribute = step.group(1).substring(1);
      } else if (!step.group(1).equals(".")) {
        List<Condition> conditions =
            CONDITION
                .matcher(step.group(2))
                .results()
                .map(it -> new Condition(parse(it.group(1)), List.of(it.group(2).split("\\|", -1))))
                .toList();
        steps.add(new Step(step.group(1), conditions));
      }
    }
    return new Place(steps, attribute);
  }

  List<Match> find(Element from, JsonNode document) {
    List<Match> found = List.of(new Match(from, null, null));
    for (Step step : steps) {
      found =
          found.stream()
              .flatMap(at -> step.below(at.element(), document).map(it -> new Match(it, step, at)))
              .toList();
    }
    return found;
  }

  /** Adds the elements that are missing and, for a list's item, the last one in any case. */
  Element build(Element from, JsonNode document, boolean anew) {
    Element at = from;
    for (int i = 0; i < steps.size(); i++) {
      Step step = steps.get(i);
      Element existing =
          anew && i == steps.size() - 1 ? null : step.below(at, document).findFirst().orElse(null);
      at = existing == null ? at.add(create(step, document)) : existing;
    }
    return at;
  }

  private static Element create(Step step, JsonNode document) {
    var element = new Element(step.name());
    for (Condition condition : step.conditions()) {
      String value = Condition.resolve(condition.values().getFirst(), document);
      if (!value.isEmpty()) {
        condition.place().build(element, document, false).set(condition.place().attribute, value);
      }
    }
    return element;
  }
}
