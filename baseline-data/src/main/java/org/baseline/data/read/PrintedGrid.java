package org.baseline.data.read;

import static java.util.function.Predicate.not;

import java.io.BufferedReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.baseline.data.read.Grid.Line;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.StringNode;

/**
 * A list as a report or a database shell prints it, with its columns lined up by spaces.
 *
 * @param cuts the places that are blank between each column and the next
 * @param titles the words of each line above the header, which may come again on every page
 */
record PrintedGrid(TextFile file, List<Integer> cuts, Set<String> titles) implements Grid {
  private static final int LINES_TRIED = 200;
  private static final int TITLE_LINES = 15;
  private static final Pattern DASHES = Pattern.compile(" *+[-=_]{2,}+(?: ++[-=_]++)++ *+");
  private static final Pattern SOLID = Pattern.compile(" *+[-=_]{5,}+ *+");
  private static final Pattern ANY_GAP = Pattern.compile("(?<=\\S) ++(?=\\S)");
  private static final Pattern WIDE_GAP = Pattern.compile("(?<=\\S) {2,}+(?=\\S)");

  /** Empty unless a header without the delimiter stands over rows that keep to its gaps. */
  static Optional<PrintedGrid> of(TextFile file, String beginning, char delimiter) {
    List<String> lines =
        beginning
            .lines()
            .map(PrintedGrid::onPaper)
            .filter(not(String::isBlank))
            .limit(LINES_TRIED)
            .toList();
    PrintedGrid best = null;
    long mostCells = 0;
    for (int i = 0; i < Math.min(TITLE_LINES, lines.size() - 1); i++) {
      String line = lines.get(i);
      if (headsDelimitedRows(lines.subList(i, lines.size()), delimiter)) {
        return Optional.empty();
      }
      Set<String> titles =
          lines.stream()
              .limit(i)
              .map(PageText::wordsOf)
              .filter(PageText::hasLetters)
              .collect(Collectors.toSet());
      List<String> below =
          lines.stream().skip(i + 1L).filter(not(SOLID.asMatchPredicate())).toList();
      if (DASHES.matcher(lines.get(i + 1)).matches()) {
        List<Integer> cuts = cutsIn(lines.get(i + 1), ANY_GAP, List.of());
        if (below.stream().filter(row -> keepsTo(cuts, row)).count() * 2 > below.size()) {
          return Optional.of(new PrintedGrid(file, cuts, titles));
        }
      }
      boolean names = Stream.of(WIDE_GAP.split(line.strip(), -1)).noneMatch(Column::isValue);
      List<Integer> cuts =
          names && line.indexOf(delimiter) < 0 ? cutsIn(line, WIDE_GAP, below) : List.of();
      if (!cuts.isEmpty() && !PageText.isFooter(line.strip()) && suit(cuts, below)) {
        var grid = new PrintedGrid(file, cuts, titles);
        long cells =
            below.stream().mapToInt(row -> new Line(0, grid.cellsOf(row)).filled().size()).sum();
        best = cells > mostCells ? grid : best;
        mostCells = Math.max(cells, mostCells);
      }
    }
    return Optional.ofNullable(best);
  }

  @Override
  public void scan(Predicate<Line> reader) throws IOException {
    try (var meter = new Meter(file.reader(), "it may not be a table");
        var text = new BufferedReader(meter)) {
      long number = 1;
      String line = text.readLine();
      while (line != null && reader.test(new Line(number, cellsOf(onPaper(line))))) {
        meter.beginRow(++number);
        line = text.readLine();
      }
    }
  }

  @Override
  public boolean spellsOutEmptyCells() {
    return true;
  }

  @Override
  public boolean favoursDecimalPoint() {
    return false;
  }

  /** A line that runs across a gap is left whole: it is a title, or a row that cannot be told. */
  private List<JsonNode> cellsOf(String line) {
    if (!keepsTo(cuts, line) || titles.contains(PageText.wordsOf(line))) {
      return List.of(StringNode.valueOf(line.strip()));
    }
    var cells = new ArrayList<JsonNode>(cuts.size() + 1);
    int start = 0;
    for (int i = 0; i <= cuts.size(); i++) {
      int end = i < cuts.size() ? Math.min(cuts.get(i), line.length()) : line.length();
      cells.add(StringNode.valueOf(line.substring(start, end).strip()));
      start = end;
    }
    return cells;
  }

  /** In each gap of the header, the last of the places at which the most rows are blank. */
  private static List<Integer> cutsIn(String header, Pattern gaps, List<String> rows) {
    return gaps.matcher(header)
        .results()
        .map(
            gap ->
                IntStream.range(gap.start(), gap.end())
                    .boxed()
                    .max(
                        Comparator.<Integer>comparingLong(
                                at -> rows.stream().filter(row -> isBlankAt(row, at)).count())
                            .thenComparingLong(
                                at -> rows.stream().filter(row -> isBlankAt(row, at - 1)).count())
                            .thenComparing(Comparator.naturalOrder()))
                    .orElseThrow())
        .toList();
  }

  /** Most rows must keep to the cuts, and have something on both sides of the first. */
  private static boolean suit(List<Integer> cuts, List<String> rows) {
    int first = cuts.getFirst();
    long fitting =
        rows.stream()
            .filter(row -> keepsTo(cuts, row) && row.stripTrailing().length() > first)
            .filter(row -> WIDE_GAP.matcher(row).find() || row.substring(0, first).isBlank())
            .count();
    return fitting * 2 > rows.size();
  }

  /** A printed row may have a comma in an amount or a name, but then has wide gaps around it. */
  private static boolean headsDelimitedRows(List<String> lines, char delimiter) {
    String[] cells = lines.getFirst().split(Pattern.quote(String.valueOf(delimiter)), -1);
    long alike =
        lines.stream()
            .filter(
                line -> line.chars().filter(next -> next == delimiter).count() + 1 >= cells.length)
            .count();
    return cells.length > 1
        && alike * 2 > lines.size()
        && Stream.of(cells).noneMatch(cell -> WIDE_GAP.matcher(cell).find());
  }

  private static boolean keepsTo(List<Integer> cuts, String line) {
    return cuts.stream().allMatch(at -> isBlankAt(line, at));
  }

  private static boolean isBlankAt(String line, int at) {
    return at >= line.length() || line.charAt(at) == ' ';
  }

  /** The form feed that begins a page takes no place in its first line. */
  private static String onPaper(String line) {
    return line.replace("\f", "");
  }
}
