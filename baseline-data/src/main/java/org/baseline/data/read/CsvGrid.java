package org.baseline.data.read;

import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.csv.QuoteMode;
import org.baseline.data.read.Grid.Line;
import org.baseline.data.value.NumberSpelling;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.NullNode;
import tools.jackson.databind.node.StringNode;

/**
 * Delimited text, after RFC 4180.
 *
 * @param exact whether spaces count, and an empty cell is null unless it is in quotes
 */
record CsvGrid(TextFile file, char delimiter, boolean namesItsDelimiter, boolean exact)
    implements Grid {
  /** For a file of one column: the unit separator, which text does not hold. */
  private static final char NONE = '\u001f';

  /** The comma is last, so that it loses a tie: it may be the one in 12,50. */
  private static final String CANDIDATES = "\t;|,";

  private static final int LINES_TRIED = 50;
  private static final Pattern EXCEL_HINT = Pattern.compile("(?i)\"?sep=(.)\"?\\R");

  /** How many of the first lines a delimiter splits alike, and into how many cells. */
  private record Fit(char delimiter, int lines, int width) {}

  static Grid of(TextFile file, ReadOptions options, Notes notes) throws IOException {
    String beginning = file.beginning();
    if (ExportedTable.isAsWritten(beginning) && options.separator().orElse(',') == ',') {
      return new CsvGrid(file, ',', false, true);
    }
    Matcher hint = EXCEL_HINT.matcher(beginning);
    boolean hinted = hint.lookingAt();
    char delimiter =
        options
            .separator()
            .orElseGet(() -> hinted ? hint.group(1).charAt(0) : delimiterOf(beginning));
    Optional<PrintedGrid> printed =
        hinted || options.separator().isPresent()
            ? Optional.empty()
            : PrintedGrid.of(file, beginning, delimiter);
    if (printed.isPresent()) {
      notes.add("the file has no delimiter, and its columns were told by their places");
      return printed.get();
    }
    return new CsvGrid(file, delimiter == '"' ? NONE : delimiter, hinted, false);
  }

  @Override
  public void scan(Predicate<Line> reader) throws IOException {
    try (Reader text = file.reader()) {
      parse(
          text,
          delimiter,
          exact,
          line -> (namesItsDelimiter && line.number() == 1) || reader.test(line));
    }
  }

  @Override
  public boolean spellsOutEmptyCells() {
    return true;
  }

  /** Spreadsheets that write a decimal comma part the cells with something else. */
  @Override
  public boolean favoursDecimalPoint() {
    return delimiter == ',';
  }

  private static void parse(Reader text, char delimiter, boolean exact, Predicate<Line> reader) {
    var meter = new Meter(text, "a quote may not be closed");
    CSVFormat format =
        CSVFormat.RFC4180
            .builder()
            .setDelimiter(delimiter)
            .setIgnoreSurroundingSpaces(!exact)
            .setQuoteMode(exact ? QuoteMode.ALL_NON_NULL : QuoteMode.MINIMAL)
            .get();
    long number = 1;
    try (CSVParser parser = format.parse(meter)) {
      for (Iterator<CSVRecord> records = parser.iterator(); records.hasNext(); ) {
        String[] values = records.next().values();
        var cells = new ArrayList<JsonNode>(values.length);
        for (String value : values) {
          cells.add(value == null ? NullNode.instance : StringNode.valueOf(value));
        }
        if (!reader.test(new Line(number, cells))) {
          return;
        }
        number = parser.getCurrentLineNumber() + 1;
        meter.beginRow(number);
      }
    } catch (UncheckedIOException e) {
      if (e.getCause() instanceof CSVException) {
        throw Unreadable.at(number, "a quote is not closed, or text follows the closing quote");
      }
      throw e;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static char delimiterOf(String beginning) {
    if (isOneColumnOfNumbers(beginning.lines().filter(line -> !line.isBlank()).toList())) {
      return NONE;
    }
    return CANDIDATES
        .chars()
        .mapToObj(candidate -> fit(beginning, (char) candidate))
        .filter(fit -> fit.lines() > 0)
        .max(Comparator.comparingInt(Fit::lines).thenComparingInt(Fit::width))
        .map(Fit::delimiter)
        .orElse(NONE);
  }

  private static boolean isOneColumnOfNumbers(List<String> lines) {
    return !lines.isEmpty()
        && lines.getFirst().chars().noneMatch(next -> CANDIDATES.indexOf(next) >= 0)
        && lines.stream()
            .skip(1)
            .allMatch(
                line ->
                    Stream.of(NumberSpelling.values()).anyMatch(way -> way.read(line).isPresent()));
  }

  private static Fit fit(String beginning, char delimiter) {
    var widths = new ArrayList<Integer>();
    try {
      parse(
          new StringReader(beginning),
          delimiter,
          false,
          line ->
              line.extent() == 0
                  || line.isRule()
                  || (widths.add(line.cells().size()) && widths.size() < LINES_TRIED));
    } catch (Unreadable _) {
      // A wrong delimiter trips over quotes, and is judged by the lines before that.
    }
    return widths.stream()
        .filter(width -> width > 1)
        .map(width -> new Fit(delimiter, Collections.frequency(widths, width), width))
        .filter(fit -> fit.width() == widths.getFirst() || fit.lines() * 3 > widths.size())
        .max(Comparator.comparingInt(Fit::lines))
        .orElse(new Fit(delimiter, 0, 1));
  }
}
