package org.baseline.data.records;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.baseline.data.records.Difference.Kind;
import org.baseline.data.records.Origin.Place;
import org.baseline.data.records.Side.Here;
import org.baseline.data.records.Side.There;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** How a record of the files differs from an agreed one, down to the fields of its lines. */
final class RecordComparison {
  /** An item of a list, with its place there. */
  private record Line(int index, JsonNode value) {}

  /** The line that is being compared, if any, and its row. */
  private record Spot(@Nullable String line, @Nullable Place place) {}

  private final @Nullable String key;
  private final @Nullable String instance;
  private final List<Place> places;
  private final List<Difference> found = new ArrayList<>();

  private RecordComparison(@Nullable String key, @Nullable String instance, List<Place> places) {
    this.key = key;
    this.instance = instance;
    this.places = places;
  }

  static List<Difference> of(
      @Nullable String key, @Nullable There there, @Nullable Here here, Compared fields) {
    var comparison =
        new RecordComparison(
            key, here == null ? null : here.instance(), there == null ? List.of() : there.places());
    comparison.comparePair(
        fields,
        there == null ? null : there.record(),
        here == null ? null : here.record(),
        new Spot(null, there == null ? null : there.places().getFirst()));
    return comparison.found;
  }

  private void comparePair(
      Compared field, @Nullable JsonNode there, @Nullable JsonNode here, Spot spot) {
    if (there == null || here == null) {
      add(there == null ? Kind.ONLY_HERE : Kind.ONLY_THERE, field, there, here, spot);
    } else {
      compare(field, there, here, spot);
    }
  }

  private void compare(Compared field, JsonNode there, JsonNode here, Spot spot) {
    if (both(there, here, JsonNode::isObject)) {
      for (String name : namesIn(there, here)) {
        compare(field.member(name), there.path(name), here.path(name), spot);
      }
    } else if (both(there, here, Compared::isLines)) {
      compareLines(field, there, here, spot);
    } else if (!field.areEqual(there, here)) {
      add(Kind.DIFFERS, field, there, here, spot);
    }
  }

  private void compareLines(Compared list, JsonNode there, JsonNode here, Spot outer) {
    Map<String, List<Line>> theirs = byKey(list, there);
    Map<String, List<Line>> ours = byKey(list, here);
    var keys = new LinkedHashSet<>(theirs.keySet());
    keys.addAll(ours.keySet());
    boolean rowForEach = outer.line() == null && there.size() == places.size() - 1;
    for (String lineKey : keys) {
      List<Pairing.Pair<Line, Line>> pairs =
          Pairing.of(
              theirs.getOrDefault(lineKey, List.of()),
              ours.getOrDefault(lineKey, List.of()),
              Line::value,
              list,
              (one, other) -> !lineKey.isEmpty() || areAlike(list, one, other));
      for (Pairing.Pair<Line, Line> pair : pairs) {
        Line theirLine = pair.there();
        Line ourLine = pair.here();
        int index = (ourLine == null ? requireNonNull(theirLine) : ourLine).index();
        String name = lineKey.isEmpty() ? Integer.toString(index + 1) : lineKey;
        comparePair(
            list,
            theirLine == null ? null : theirLine.value(),
            ourLine == null ? null : ourLine.value(),
            new Spot(
                outer.line() == null ? name : outer.line() + "/" + name,
                rowForEach && theirLine != null
                    ? places.get(theirLine.index() + 1)
                    : outer.place()));
      }
    }
  }

  /** Lines with no key are under the empty text. */
  private static Map<String, List<Line>> byKey(Compared list, JsonNode items) {
    var lines = new LinkedHashMap<String, List<Line>>();
    for (int i = 0; i < items.size(); i++) {
      JsonNode item = items.path(i);
      if (!Compared.isEmpty(item)) {
        String lineKey = list.lineKey().map(name -> list.textAt(name, item)).orElse("");
        lines.computeIfAbsent(lineKey, _ -> new ArrayList<>()).add(new Line(i, item));
      }
    }
    return lines;
  }

  /**
   * Whether one line may be the other with mistakes, and not another line altogether. A line's
   * first text mostly names what it is about.
   */
  private static boolean areAlike(Compared list, JsonNode one, JsonNode other) {
    Set<String> names = namesIn(one, other);
    Predicate<String> isEqual =
        name -> list.member(name).areEqual(one.path(name), other.path(name));
    return names.size() == 1
        || 2 * names.stream().filter(isEqual).count() >= names.size()
        || names.stream().filter(name -> one.path(name).isString()).limit(1).anyMatch(isEqual);
  }

  private static Set<String> namesIn(JsonNode one, JsonNode other) {
    var names = new LinkedHashSet<>(one.propertyNames());
    names.addAll(other.propertyNames());
    return names;
  }

  /** An absent value passes for an empty one of the other's kind. */
  private static boolean both(JsonNode one, JsonNode other, Predicate<JsonNode> kind) {
    return kind.test(one)
        ? kind.test(other) || other.isMissingNode()
        : one.isMissingNode() && kind.test(other);
  }

  private void add(
      Kind kind, Compared field, @Nullable JsonNode there, @Nullable JsonNode here, Spot spot) {
    Place place = spot.place();
    found.add(
        new Difference(
            kind,
            key,
            spot.line(),
            field.path().isEmpty() ? null : field.path(),
            there,
            here,
            place == null ? null : place.file(),
            place == null ? null : place.line(),
            instance,
            null));
  }
}
