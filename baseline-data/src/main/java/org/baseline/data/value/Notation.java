package org.baseline.data.value;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import tools.jackson.databind.JsonNode;

/**
 * The ways in which a column's numbers and dates may be written. Where several are left, it reads
 * only the values on which they do not differ.
 */
public record Notation(List<NumberSpelling> numbers, List<DateSpelling> dates) {
  public static final Notation UNSETTLED =
      new Notation(List.of(NumberSpelling.values()), List.of(DateSpelling.values()));

  /** That of the value's column, if it came from a file. */
  public static Notation of(JsonNode value) {
    return value instanceof Cell cell ? cell.notation() : UNSETTLED;
  }

  /** Throws {@link BadValue} if the text could be either of two numbers. */
  public Optional<BigDecimal> number(String text) {
    return agreed(text, numbers, way -> way.read(text), "decimal separator");
  }

  /** In ISO 8601. Throws {@link BadValue} if the text could be either of two dates. */
  public Optional<String> date(String text) {
    // Where nothing at all is known, dots put the day first, as nearly all who use them do.
    boolean dotted = dates.equals(UNSETTLED.dates()) && text.indexOf('.') == 2;
    List<DateSpelling> ways = dotted ? List.of(DateSpelling.DMY) : dates;
    return agreed(text, ways, way -> way.readExpected(text), "date order");
  }

  private static <W, V extends Comparable<V>> Optional<V> agreed(
      String text, List<W> ways, Function<W, Optional<V>> read, String option) {
    Optional<V> found = Optional.empty();
    for (W way : ways) {
      Optional<V> reading = read.apply(way);
      if (found.isPresent() && reading.isPresent() && found.get().compareTo(reading.get()) != 0) {
        throw BadValue.of(
            text,
            "is ambiguous: it could be %s or %s; set the %s"
                .formatted(found.get(), reading.get(), option));
      }
      found = found.isPresent() ? found : reading;
    }
    return found;
  }
}
