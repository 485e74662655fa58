package org.baseline.data.analysis;

import java.math.BigDecimal;
import java.time.ZoneOffset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.baseline.data.value.BadValue;
import org.baseline.data.value.DatePattern;
import org.baseline.data.value.DateSpelling;
import org.baseline.data.value.Decimals;
import org.baseline.data.value.NumberSpelling;
import tools.jackson.databind.JsonNode;

/** The values that the samples have for one attribute, and the ways in which all can be read. */
final class Column {

  private static final List<DatePattern> DATE_FORMATS =
      Stream.concat(
              Stream.of(DatePattern.ISO),
              Stream.of(
                      "YYYY/MM/DD",
                      "YYYY.MM.DD",
                      "DD.MM.YYYY",
                      "DD/MM/YYYY",
                      "MM/DD/YYYY",
                      "DD-MM-YYYY",
                      "MM-DD-YYYY",
                      "DD.MM.YY",
                      "DD/MM/YY",
                      "MM/DD/YY",
                      "YY/MM/DD",
                      "DD MMM YYYY",
                      "DD-MMM-YYYY",
                      "DD-MMM-YY",
                      "DD MMMM YYYY",
                      "MMM DD, YYYY",
                      "MMMM DD, YYYY",
                      "YYYYMMDD")
                  .flatMap(
                      day ->
                          Stream.of(
                                  "",
                                  " HH:mm",
                                  " HH:mm:ss",
                                  " HH:mm:ss.SSS",
                                  " hh:mm A",
                                  " hh:mm:ss A")
                              .map(day::concat))
                  .map(DatePattern::forReading))
          .toList();

  private final List<JsonNode> values;
  private final List<String> texts;
  private final List<NumberSpelling> spellings;
  private final List<DatePattern> dateFormats;

  Column(List<JsonNode> values) {
    this.values = values;
    this.texts = values.stream().filter(JsonNode::isString).map(JsonNode::stringValue).toList();
    this.spellings =
        values.stream().anyMatch(JsonNode::isBoolean)
            ? List.of()
            : readings(
                List.of(NumberSpelling.values()),
                texts,
                (spelling, text) -> spelling.read(text).map(BigDecimal::stripTrailingZeros));
    this.dateFormats =
        values.isEmpty()
            ? List.of()
            : readings(
                DATE_FORMATS,
                values.stream().map(JsonNode::asString).toList(),
                (format, text) -> format.read(text, ZoneOffset.UTC));
  }

  /**
   * Those ways that read every text, leaving out any that reads them all as an earlier one does.
   */
  private static <W, V> List<W> readings(
      List<W> ways, List<String> texts, BiFunction<W, String, Optional<V>> read) {
    var byMeaning = new LinkedHashMap<List<Optional<V>>, W>();
    for (W way : ways) {
      List<Optional<V>> meaning =
          texts.stream().map(text -> read.apply(way, text)).takeWhile(Optional::isPresent).toList();
      if (meaning.size() == texts.size()) {
        byMeaning.putIfAbsent(meaning, way);
      }
    }
    return List.copyOf(byMeaning.values());
  }

  Kind kind() {
    if (values.isEmpty()) {
      return Kind.STRING;
    }
    if (isBoolean()) {
      return Kind.BOOLEAN;
    }
    if (!spellings.isEmpty()) {
      if (texts.stream().anyMatch(Decimals::looksLikeCode)) {
        return Kind.STRING;
      }
      return isWhole() ? Kind.INTEGER : Kind.DOUBLE;
    }
    return dateFormats.isEmpty() ? Kind.STRING : Kind.DATETIME;
  }

  boolean isBoolean() {
    return values.stream().allMatch(value -> value.asString().matches("(?i)true|false"));
  }

  private boolean isWhole() {
    return values.stream().allMatch(value -> value.isString() || value.isIntegralNumber())
        && spellings.stream()
            .allMatch(
                spelling ->
                    texts.stream()
                        .allMatch(text -> spelling.read(text).orElseThrow().scale() <= 0));
  }

  boolean isEmpty() {
    return values.isEmpty();
  }

  boolean hasText() {
    return !texts.isEmpty();
  }

  boolean isAllText() {
    return texts.size() == values.size();
  }

  boolean allMatch(String regex) {
    return isAllText() && texts.stream().allMatch(Pattern.compile(regex).asMatchPredicate());
  }

  /** More than one means that the column does not settle how its numbers are written. */
  List<NumberSpelling> spellings() {
    return spellings;
  }

  List<DatePattern> dateFormats() {
    return dateFormats;
  }

  /** Whether a file's column could settle how to read them, as it cannot for 20250304. */
  boolean hasSpeltDates() {
    return hasText()
        && texts.stream()
            .map(String::strip)
            .allMatch(
                text ->
                    Stream.of(DateSpelling.values()).anyMatch(way -> way.read(text).isPresent()));
  }

  String example() {
    return BadValue.quote(values.isEmpty() ? "" : values.getFirst().asString());
  }
}
