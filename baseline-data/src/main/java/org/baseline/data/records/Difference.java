package org.baseline.data.records;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.baseline.data.value.Scalars;
import org.baseline.data.value.SpreadsheetText;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * One finding of a {@link Reconciliation}. "There" is in the files, and "here" is what was agreed.
 *
 * @param key the record's; null if it has none that can be read
 * @param line the line's key, or else its place from 1; null for what is about no line
 * @param field a path in the record, or the column of an unreadable row; null for a whole record
 * @param row as the file's editor counts them
 * @param message why a row is unreadable
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Difference(
    @JsonProperty("Kind") Kind kind,
    @JsonProperty("Key") @Nullable String key,
    @JsonProperty("Line") @Nullable String line,
    @JsonProperty("Field") @Nullable String field,
    @JsonProperty("There") @Nullable JsonNode there,
    @JsonProperty("Here") @Nullable JsonNode here,
    @JsonProperty("File") @Nullable String file,
    @JsonProperty("Row") @Nullable Long row,
    @JsonProperty("Instance") @Nullable String instance,
    @JsonProperty("Message") @Nullable String message) {
  /** With its line break, as {@link #csvRow} has. */
  public static final String CSV_HEADER =
      "Kind,Key,Line,Field,There,Here,File,Row,Instance,Message\r\n";

  /** The first two are of a whole record, or of one line. */
  public enum Kind {
    @JsonProperty("only_there")
    ONLY_THERE,
    @JsonProperty("only_here")
    ONLY_HERE,
    @JsonProperty("differs")
    DIFFERS,
    @JsonProperty("unreadable")
    UNREADABLE
  }

  public Difference {
    there = there == null || Scalars.isAbsent(there) ? null : there;
    here = here == null || Scalars.isAbsent(here) ? null : here;
  }

  /** As in RFC 4180, with no text that a spreadsheet would compute. */
  public String csvRow() {
    String name = kind.name().toLowerCase(Locale.ROOT);
    Stream<@Nullable Object> cells =
        Stream.of(name, key, line, field, there, here, file, row, instance, message);
    return CSVFormat.RFC4180.format(cells.map(Difference::cell).toArray()) + "\r\n";
  }

  private static String cell(@Nullable Object value) {
    return switch (value) {
      case null -> "";
      case JsonNode json when json.isNumber() -> Digits.of(json.decimalValue());
      case JsonNode json when json.isString() -> SpreadsheetText.guarded(json.stringValue());
      default -> SpreadsheetText.guarded(value.toString());
    };
  }
}
