package org.baseline.data.records;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.baseline.data.records.Side.Here;
import org.baseline.data.records.Side.There;
import org.baseline.data.value.Scalars;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * Compares the records of some files with those that were agreed. Both sides wait on disk, so the
 * memory that it takes is that of the records with one key.
 */
public final class Reconciliation {
  /**
   * What the agreed records' model says. Paths are names joined by slashes.
   *
   * @param keys the fields by which a record of the files finds its agreed one
   * @param lineKeys by a list's path, the field that tells its lines apart
   * @param defaults by a field's path, what an empty value stands for
   */
  public record Layout(
      Shape shape,
      List<String> keys,
      Map<String, String> lineKeys,
      Map<String, JsonNode> defaults) {}

  /**
   * An agreed record.
   *
   * @param document what all its versions share, of which the last to be given stands
   * @param expected whether the files are meant to have it
   */
  public record Agreed(String document, String instance, JsonNode record, boolean expected) {}

  /**
   * The first three count records, and the others count differences.
   *
   * @param recordsHere without those that were neither expected nor found
   */
  public record Summary(
      @JsonProperty("RecordsThere") long recordsThere,
      @JsonProperty("RecordsHere") long recordsHere,
      @JsonProperty("Equal") long equal,
      @JsonProperty("Differences") long differences,
      @JsonProperty("OnlyThere") long onlyThere,
      @JsonProperty("OnlyHere") long onlyHere,
      @JsonProperty("Differs") long differs,
      @JsonProperty("Unreadable") long unreadable) {}

  private static final String TOO_MANY = "too many to compare";

  private final Records records;
  private final Layout layout;
  private final Compared fields;
  private final Consumer<Difference> reader;
  private final Map<Difference.Kind, Long> counts = new EnumMap<>(Difference.Kind.class);
  private long recordsThere;
  private long recordsHere;
  private long equal;

  private Reconciliation(Records records, Layout layout, Consumer<Difference> reader) {
    this.records = records;
    this.layout = layout;
    this.fields = Compared.of(records.targetPaths(), layout);
    this.reader = reader;
  }

  /**
   * The differences of one key come together, and the keys in no particular order.
   *
   * @param agreed hands each agreed record, oldest first, to the consumer that it is given
   * @throws Unreadable if the files cannot be read, or one key has too many records to compare
   */
  public static Summary run(
      Records records,
      Layout layout,
      Consumer<Consumer<Agreed>> agreed,
      Consumer<Difference> differences) {
    try {
      return new Reconciliation(records, layout, differences).compareWith(agreed);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Summary compareWith(Consumer<Consumer<Agreed>> agreed) throws IOException {
    try (var byKey = new Buckets(records.scratch(), TOO_MANY)) {
      // The agreed side is read first: it is then of the moment at which the files were given.
      try (var versions = new Buckets(records.scratch(), TOO_MANY)) {
        agreed.accept(
            each ->
                versions.add(
                    each.document(),
                    new Here(fields.in(each.record()), each.instance(), each.expected()).toJson()));
        versions.forEachLast(json -> place(Side.of(json), byKey));
      }
      records.forEachResult(layout.shape(), result -> place(sideOf(result), byKey));
      byKey.forEachGroup((_, group) -> compare(group.stream().map(Side::of).toList()));
    }
    return new Summary(
        recordsThere,
        recordsHere,
        equal,
        counts.values().stream().mapToLong(Long::longValue).sum(),
        counts.getOrDefault(Difference.Kind.ONLY_THERE, 0L),
        counts.getOrDefault(Difference.Kind.ONLY_HERE, 0L),
        counts.getOrDefault(Difference.Kind.DIFFERS, 0L),
        counts.getOrDefault(Difference.Kind.UNREADABLE, 0L));
  }

  private Side sideOf(Records.Result result) {
    return switch (result.entry()) {
      case Entry.Refused refused ->
          new Side.Unread(
              fields.in(records.whatIsKnown(result, layout.keys(), layout.shape())),
              refused.faults());
      case Entry.Made made -> {
        JsonNode record = fields.in(made.record());
        yield keyOf(record).isEmpty()
            ? new Side.Unread(
                record,
                List.of(
                    made.origin()
                        .fault(
                            layout.keys().getFirst(), "this is empty, so the record has no key")))
            : new There(record, made.origin().places());
      }
    };
  }

  private void place(Side side, Buckets byKey) {
    List<String> key = keyOf(side.record());
    if (key.isEmpty()) {
      compare(List.of(side));
    } else {
      byKey.add(
          key.size() == 1 ? key.getFirst() : Scalars.EXACT_JSON.writeValueAsString(key),
          side.toJson());
    }
  }

  /** Empty if no part of it has a value. */
  private List<String> keyOf(JsonNode record) {
    List<String> parts = layout.keys().stream().map(key -> fields.textAt(key, record)).toList();
    return parts.stream().allMatch(String::isEmpty) ? List.of() : parts;
  }

  /** The sides share a key. */
  private void compare(List<Side> group) {
    List<String> parts = keyOf(group.getFirst().record());
    String key = parts.isEmpty() ? null : String.join("/", parts);
    List<There> there = only(There.class, group);
    // Of two that are as close, the one that the files should have is taken.
    List<Here> here =
        only(Here.class, group).stream()
            .sorted(Comparator.comparing(side -> !side.expected()))
            .toList();
    var unmatched = new ArrayDeque<Here>();
    for (Pairing.Pair<There, Here> pair :
        Pairing.of(there, here, Side::record, fields, (_, _) -> true)) {
      if (pair.there() == null) {
        unmatched.add(requireNonNull(pair.here()));
      } else {
        compare(key, pair.there(), pair.here());
      }
    }
    // A record that cannot be read may well be one of those left, which is then not missing.
    only(Side.Unread.class, group).forEach(unread -> report(key, unread, unmatched.poll()));
    unmatched.stream().filter(Here::expected).forEach(side -> compare(key, null, side));
  }

  private void compare(@Nullable String key, @Nullable There there, @Nullable Here here) {
    recordsThere += there == null ? 0 : 1;
    recordsHere += here == null ? 0 : 1;
    List<Difference> found = RecordComparison.of(key, there, here, fields);
    equal += found.isEmpty() ? 1 : 0;
    found.forEach(this::report);
  }

  private void report(@Nullable String key, Side.Unread unread, @Nullable Here here) {
    recordsThere++;
    recordsHere += here == null ? 0 : 1;
    for (Fault fault : unread.faults()) {
      report(
          new Difference(
              Difference.Kind.UNREADABLE,
              key,
              null,
              fault.column(),
              null,
              null,
              fault.file(),
              fault.line(),
              here == null ? null : here.instance(),
              fault.message()));
    }
  }

  private void report(Difference difference) {
    counts.merge(difference.kind(), 1L, Long::sum);
    reader.accept(difference);
  }

  private static <T extends Side> List<T> only(Class<T> kind, List<Side> group) {
    return group.stream().filter(kind::isInstance).map(kind::cast).toList();
  }
}
