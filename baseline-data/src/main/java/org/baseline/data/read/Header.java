package org.baseline.data.read;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.baseline.data.read.Grid.Line;
import org.baseline.data.value.BadValue;
import org.jspecify.annotations.Nullable;

/**
 * The names of a table's columns. A column that has none goes by its letter.
 *
 * @param margin how many columns come before the first that has a name
 * @param line the last before the rows, which is 0 if the table has no header
 */
record Header(long line, List<String> names, int margin) {
  private static final int LINES_TRIED = 50;
  private static final Pattern YEAR = Pattern.compile("(19|20)\\d\\d");
  private static final Pattern REMARK = Pattern.compile("#.*:.*|.*:");
  private static final Pattern SPACES = Pattern.compile("[\\s\\h\\uFEFF\\u200B]+");

  static Header find(Grid grid, @Nullable Integer index, Notes notes) throws IOException {
    if (index != null && index >= 0) {
      return at(grid, index + 1L);
    }
    List<Line> top = grid.top(LINES_TRIED);
    if (top.isEmpty()) {
      throw new Unreadable("the file is empty");
    }
    if (index != null) {
      int width = top.stream().mapToInt(line -> line.cells().size()).max().orElseThrow();
      return new Header(0, IntStream.range(0, width).mapToObj(Grid::letter).toList(), 0);
    }
    Line header = among(top);
    if (header.number() > top.getFirst().number()) {
      notes.add("the header is on line " + header.number() + ", and what is above was left out");
    }
    int below = top.indexOf(header) + 1;
    if (below + 1 < top.size() && holdsUnits(top.get(below), top.get(below + 1))) {
      notes.add("line " + top.get(below).number() + " holds units, and was left out");
      return new Header(top.get(below).number(), of(header).names(), header.margin());
    }
    return of(header);
  }

  boolean isRepeatedBy(Line other) {
    return line > 0
        && names.size() > 1
        && IntStream.range(margin, names.size()).allMatch(i -> names.get(i).equals(other.text(i)));
  }

  private static Header at(Grid grid, long number) throws IOException {
    var found = new ArrayList<Line>();
    grid.scan(line -> line.number() < number || !found.add(line));
    if (found.isEmpty() || found.getFirst().number() != number || found.getFirst().extent() == 0) {
      throw Unreadable.at(number, "this was given as the header, but it is empty");
    }
    return of(found.getFirst());
  }

  /** The first line that is as wide as the table and holds names, not values. */
  private static Line among(List<Line> top) {
    int margin = top.stream().mapToInt(Line::margin).min().orElseThrow();
    int[] extents =
        top.stream().mapToInt(line -> line.extent() - margin).filter(n -> n > 1).sorted().toArray();
    int width = extents.length == 0 ? 1 : extents[(extents.length - 1) / 2];
    List<Line> wide =
        top.stream()
            .filter(line -> line.extent() - margin >= width && line.filled().size() * 2 > width)
            .filter(line -> !REMARK.matcher(line.text(0)).matches())
            .toList();
    for (int i = 0; i < wide.size(); i++) {
      Line line = wide.get(i);
      // Wide lines with values in them are details of the export only if a gap sets them apart.
      boolean apart = i == 0 || wide.get(i - 1).number() < line.number() - 1;
      if (apart && holdsNames(line)) {
        boolean hasNext = i + 1 < wide.size();
        return hasNext && namesGroupsOf(line, wide.get(i + 1)) ? wide.get(i + 1) : line;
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
            .filter(i -> !line.text(i).isBlank())
            .allMatch(i -> !Column.isValue(line.text(i)) && Column.isValue(next.text(i)));
  }

  /** Merged cells above the names leave gaps. */
  private static boolean namesGroupsOf(Line upper, Line lower) {
    return !upper.text(0).isBlank()
        && upper.filled().size() < upper.extent()
        && lower.filled().size() >= upper.extent()
        && holdsNames(lower);
  }

  private static Header of(Line line) {
    if (line.extent() > Limits.COLUMNS) {
      throw Limits.tooWide(line.number());
    }
    var names = new ArrayList<String>();
    var places = new HashMap<String, Integer>();
    for (int index = 0; index < line.extent(); index++) {
      String written = SPACES.matcher(line.text(index)).replaceAll(" ").strip();
      String name = written.isEmpty() ? Grid.letter(index) : written;
      Integer twin = places.put(name.toLowerCase(Locale.ROOT), index);
      if (twin != null) {
        throw Unreadable.at(
            line.number(),
            "columns %s and %s are both called %s; rename one"
                .formatted(Grid.letter(twin), Grid.letter(index), BadValue.quote(name)));
      }
      names.add(name);
    }
    return new Header(line.number(), List.copyOf(names), line.margin());
  }
}
