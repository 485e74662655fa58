package org.baseline.data.read;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.nio.charset.Charset;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.baseline.data.value.BadValue;
import org.baseline.data.value.DateSpelling;
import org.baseline.data.value.Notation;
import org.baseline.data.value.NumberSpelling;
import org.baseline.data.value.TimeZones;
import org.jspecify.annotations.Nullable;

/**
 * What a person says about a file, as they wrote it. Whatever is left out is found from the file.
 *
 * @param headerIndex the header's line counted from 0, or -1 if there is none
 * @param rows the path to the rows in JSON or XML, or a slash for the whole document as one row
 * @param timeZone for times that have no offset
 * @param missingWords what stands for no value
 * @param totals keep to take every line for a row, or drop to leave out all that may be totals
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record ReadOptions(
    @JsonProperty("Format") @Nullable String format,
    @JsonProperty("Encoding") @Nullable String encoding,
    @JsonProperty("Delimiter") @Nullable String delimiter,
    @JsonProperty("HeaderIndex") @Nullable Integer headerIndex,
    @JsonProperty("Sheet") @Nullable String sheet,
    @JsonProperty("Rows") @Nullable String rows,
    @JsonProperty("DecimalSeparator") @Nullable String decimalSeparator,
    @JsonProperty("DateOrder") @Nullable String dateOrder,
    @JsonProperty("TimeZone") @Nullable String timeZone,
    @JsonProperty("MissingWords") @Nullable List<String> missingWords,
    @JsonProperty("Totals") @Nullable String totals) {
  /** What becomes of lines that may be totals. */
  enum TotalsChoice {
    KEEP,
    DROP
  }

  public static final ReadOptions NONE =
      new ReadOptions(null, null, null, null, null, null, null, null, null, null);

  /** Leaves the totals to be found. */
  public ReadOptions(
      @Nullable String format,
      @Nullable String encoding,
      @Nullable String delimiter,
      @Nullable Integer headerIndex,
      @Nullable String sheet,
      @Nullable String rows,
      @Nullable String decimalSeparator,
      @Nullable String dateOrder,
      @Nullable String timeZone,
      @Nullable List<String> missingWords) {
    this(
        format,
        encoding,
        delimiter,
        headerIndex,
        sheet,
        rows,
        decimalSeparator,
        dateOrder,
        timeZone,
        missingWords,
        null);
  }

  /** Throws {@link Unreadable} if an option makes no sense. */
  public void check() {
    var _ =
        List.of(givenFormat(), charset(), separator(), numbers(), dates(), zone(), totalsChoice());
    if (headerIndex != null && headerIndex < -1) {
      throw new Unreadable("the header cannot be before the first line");
    }
  }

  public ZoneId zone() {
    try {
      return timeZone == null ? ZoneOffset.UTC : TimeZones.of(timeZone);
    } catch (BadValue e) {
      throw new Unreadable(e.reason());
    }
  }

  Optional<Format> givenFormat() {
    return oneOf("format", format, Format.values(), Format::name);
  }

  Optional<NumberSpelling> numbers() {
    return oneOf(
        "decimal separator", decimalSeparator, NumberSpelling.values(), NumberSpelling::separator);
  }

  Optional<DateSpelling> dates() {
    return oneOf("date order", dateOrder, DateSpelling.values(), DateSpelling::name);
  }

  Notation notation() {
    return new Notation(
        Notation.UNSETTLED.numbers(), dates().map(List::of).orElse(Notation.UNSETTLED.dates()));
  }

  ReadOptions withDecimalPoint() {
    return new ReadOptions(
        format,
        encoding,
        delimiter,
        headerIndex,
        sheet,
        rows,
        requireNonNullElse(decimalSeparator, "."),
        dateOrder,
        timeZone,
        missingWords,
        totals);
  }

  Optional<TotalsChoice> totalsChoice() {
    return oneOf("totals", totals, TotalsChoice.values(), it -> it.name().toLowerCase(Locale.ROOT));
  }

  Optional<Charset> charset() {
    return Optional.ofNullable(encoding).map(TextFile::charsetNamed);
  }

  Optional<Character> separator() {
    if (delimiter == null) {
      return Optional.empty();
    }
    if (delimiter.equalsIgnoreCase("tab") || delimiter.equals("\\t")) {
      return Optional.of('\t');
    }
    if (delimiter.length() != 1 || "\"\r\n".contains(delimiter)) {
      throw new Unreadable("the delimiter must be tab, or one character other than a quote");
    }
    return Optional.of(delimiter.charAt(0));
  }

  List<String> missing() {
    return missingWords == null ? List.of("NULL", "null", "\\N") : missingWords;
  }

  /** The names on the way to the rows; none for the whole document. */
  Optional<List<String>> pathToRows() {
    return Optional.ofNullable(rows)
        .map(path -> Stream.of(path.split("/")).filter(name -> !name.isEmpty()).toList());
  }

  private static <T> Optional<T> oneOf(
      String option, @Nullable String given, T[] choices, Function<T, String> name) {
    if (given == null) {
      return Optional.empty();
    }
    for (T choice : choices) {
      if (name.apply(choice).equalsIgnoreCase(given)) {
        return Optional.of(choice);
      }
    }
    List<String> names = Stream.of(choices).map(name).map(BadValue::quote).toList();
    throw new Unreadable("the " + option + " must be " + String.join(" or ", names));
  }
}
