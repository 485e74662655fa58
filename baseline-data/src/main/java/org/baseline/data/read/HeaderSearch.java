package org.baseline.data.read;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.baseline.data.read.Grid.Line;
import org.baseline.data.sheet.SheetRow;
import org.jspecify.annotations.Nullable;

/** Finds the header among a grid's first lines. */
final class HeaderSearch {
  private static final int LINES_TRIED = 50;
  private static final Pattern YEAR = Pattern.compile("(19|20)\\d\\d");
  private static final Pattern REMARK = Pattern.compile("#.*:.*|.*:");

  private HeaderSearch() {}

  static Header find(Grid grid, @Nullable Integer index, Notes notes) throws IOException {
    if (index != null && index >= 0) {
      return Header.of(List.of(at(grid, index + 1L)), List.of(), List.of(), notes);
    }
    List<Line> top = grid.top(LINES_TRIED);
    if (top.isEmpty()) {
      throw new Unreadable("the file is empty");
    }
    if (index != null) {
      int width = top.stream().mapToInt(line -> line.cells().size()).max().orElseThrow();
      List<String> letters = IntStream.range(0, width).mapToObj(Grid::letter).toList();
      return new Header(List.of(), letters, 0, List.of(), Map.of());
    }
    int first = top.indexOf(among(top));
    while (first > 0 && isTierAbove(top, first)) {
      first--;
    }
    int end = first + 1;
    while (end < top.size() && isTierAbove(top, end)) {
      end++;
    }
    List<Line> tiers = top.subList(first, end);
    if (tiers.size() > 1) {
      notes.add(
          "lines %d to %d are the header"
              .formatted(tiers.getFirst().number(), tiers.getLast().number()));
    }
    if (first > 0) {
      notes.add(
          "the header is on line "
              + tiers.getFirst().number()
              + ", and what is above was left out");
    }
    boolean units = end + 1 < top.size() && holdsUnits(top.get(end), top.get(end + 1));
    if (units) {
      notes.add("line " + top.get(end).number() + " holds units, and was left out");
    }
    return Header.of(tiers, top.subList(end, units ? end + 1 : end), top.subList(0, first), notes);
  }

  private static Line at(Grid grid, long number) throws IOException {
    var found = new ArrayList<Line>();
    grid.scan(line -> line.number() < number || !found.add(line));
    if (found.isEmpty() || found.getFirst().number() != number || found.getFirst().extent() == 0) {
      throw Unreadable.at(number, "this was given as the header, but it is empty");
    }
    return found.getFirst();
  }

  /** The first line that is as wide as the table and holds names, not values. */
  private static Line among(List<Line> top) {
    int margin =
        top.stream()
            .filter(line -> line.filled().size() > 1)
            .mapToInt(Line::margin)
            .min()
            .orElse(top.getFirst().margin());
    int[] extents =
        top.stream().mapToInt(line -> line.extent() - margin).filter(n -> n > 1).sorted().toArray();
    int width = extents.length == 0 ? 1 : extents[(extents.length - 1) / 2];
    var wide = new ArrayList<Line>();
    for (int i = 0; i < top.size(); i++) {
      Line line = top.get(i);
      boolean spans = line.extent() - margin >= width && line.filled().size() * 2 > width;
      boolean lowerTier = i > 0 && line.extent() - margin >= width && isTierAbove(top, i);
      if ((spans || lowerTier) && !REMARK.matcher(line.text(0)).matches()) {
        wide.add(line);
      }
    }
    for (int i = 0; i < wide.size(); i++) {
      Line line = wide.get(i);
      // Wide lines with values in them are details of the export only if a gap sets them apart.
      boolean apart = i == 0 || wide.get(i - 1).number() < line.number() - 1;
      if (apart && holdsNames(line)) {
        return line;
      }
    }
    throw Unreadable.at(
        (wide.isEmpty() ? top : wide).getFirst().number(),
        "this looks like values, not like a header; set the header's line, or that there is none");
  }

  private static boolean holdsNames(Line line) {
    return line.filled().stream()
        .noneMatch(text -> Column.isValue(text) && !YEAR.matcher(text).matches());
  }

  /** Words that stand only above numbers and dates, and leave the first column empty. */
  private static boolean holdsUnits(Line line, Line next) {
    return line.text(0).isBlank()
        && IntStream.range(0, line.extent())
            .filter(line::has)
            .allMatch(i -> !Column.isValue(line.text(i)) && Column.isValue(next.text(i)));
  }

  /**
   * Whether the line before this one names groups of its columns. A merged cell leaves a gap beside
   * it that the lower line fills, and to set that line apart from a row, it is merged with the
   * upper one, or stands over values.
   */
  private static boolean isTierAbove(List<Line> top, int index) {
    Line upper = top.get(index - 1);
    Line lower = top.get(index);
    if (upper.number() + 1 != lower.number()
        || upper.filled().size() < 2
        || !holdsNames(upper)
        || !holdsNames(lower)
        || upper.filled().stream()
            .anyMatch(text -> text.contains(":") || text.contains("\uFF1A"))) {
      return false;
    }
    int[] columns = IntStream.range(upper.margin(), lower.extent()).toArray();
    boolean overValues =
        top.stream()
            .skip(index + 1L)
            .limit(2)
            .anyMatch(
                row ->
                    IntStream.of(columns)
                        .anyMatch(
                            i ->
                                !Column.isValue(lower.text(i))
                                    && lower.has(i)
                                    && Column.isValue(row.text(i))));
    return IntStream.of(columns).anyMatch(i -> !upper.has(i) && lower.has(i))
        && IntStream.of(columns)
            .allMatch(i -> upper.has(i) || lower.has(i) || !hasAny(top, index, i))
        && (overValues || lower.traits().contains(SheetRow.Trait.MERGED));
  }

  private static boolean hasAny(List<Line> top, int from, int column) {
    return top.stream().skip(from).anyMatch(line -> line.has(column));
  }
}
