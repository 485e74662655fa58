package org.baseline.data.read;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.baseline.data.read.Grid.Line;
import org.baseline.data.value.BadValue;
import org.baseline.data.value.SpreadsheetText;

/**
 * The names of a table's columns. A column that has none goes by its letter.
 *
 * @param written the lines that hold the names and their units; none if the table has no header
 * @param margin how many columns come before the first that has a name
 * @param above the titles and details before it, if it was found and not given
 * @param twins for each name that several columns have, in lower case, why it cannot be read
 */
record Header(
    List<Line> written,
    List<String> names,
    int margin,
    List<Line> above,
    Map<String, String> twins) {
  private static final Pattern SPACES = Pattern.compile("[\\s\\h\\uFEFF\\u200B]+");

  private static final Notes.Topic TWINS =
      new Notes.Topic(
          "several columns are called %s, and each has its letter added",
          "the names %s each come several times, and have their columns' letters added");

  /** The last before the rows, which is 0 if the table has no header. */
  long line() {
    return written.isEmpty() ? 0 : written.getLast().number();
  }

  int width() {
    return names.size() - margin;
  }

  /** Files that were joined together each bring their header, and perhaps a byte-order mark. */
  boolean isRepeatedBy(Line other) {
    for (Line line : written) {
      int same = 0;
      while (same < names.size() && isSame(line.text(same), other.text(same))) {
        same++;
      }
      if (same == names.size() && same > 1) {
        return true;
      }
    }
    return false;
  }

  private static boolean isSame(String name, String other) {
    return name.equals(other) || (other.startsWith("\uFEFF") && name.equals(other.substring(1)));
  }

  /** The tiers are the lines of names, those of groups first. */
  static Header of(List<Line> tiers, List<Line> units, List<Line> above, Notes notes) {
    long number = tiers.getLast().number();
    int width = tiers.stream().mapToInt(Line::extent).max().orElseThrow();
    if (width > Limits.COLUMNS) {
      throw Limits.tooWide(number);
    }
    List<List<String>> parts = IntStream.range(0, width).mapToObj(i -> partsOf(i, tiers)).toList();
    var names = new ArrayList<>(parts.stream().map(List::getLast).toList());
    for (List<Integer> columns : alike(names)) {
      columns.forEach(i -> names.set(i, String.join(" ", parts.get(i))));
    }
    var twins = new LinkedHashMap<String, String>();
    for (List<Integer> columns : alike(names)) {
      String name = names.get(columns.getLast());
      String clash =
          "line %d: columns %s are %s called %s"
              .formatted(
                  number,
                  columns.stream().map(Grid::letter).collect(joining(" and ")),
                  columns.size() == 2 ? "both" : "all",
                  BadValue.quote(name));
      columns.forEach(i -> names.set(i, "%s (%s)".formatted(names.get(i), Grid.letter(i))));
      String spelling = BadValue.quote(names.get(columns.getFirst()));
      twins.put(name.toLowerCase(Locale.ROOT), clash + "; rename one, or map it as " + spelling);
      notes.add(TWINS, BadValue.quote(name));
    }
    if (!alike(names).isEmpty()) {
      throw new Unreadable(twins.values().iterator().next());
    }
    return new Header(
        Stream.concat(tiers.stream(), units.stream()).toList(),
        List.copyOf(names),
        tiers.stream().mapToInt(Line::margin).min().orElseThrow(),
        List.copyOf(above),
        twins);
  }

  /** The names over a column, from its widest group down to its own. */
  private static List<String> partsOf(int column, List<Line> tiers) {
    var parts = new LinkedHashSet<String>();
    for (int tier = 0; tier < tiers.size(); tier++) {
      Line line = tiers.get(tier);
      boolean group = tiers.stream().skip(tier + 1L).anyMatch(lower -> lower.has(column));
      int start = column;
      while (group && start > 0 && !line.has(start)) {
        start--;
      }
      parts.add(SPACES.matcher(SpreadsheetText.unmarked(line.text(start))).replaceAll(" ").strip());
    }
    parts.remove("");
    return parts.isEmpty() ? List.of(Grid.letter(column)) : List.copyOf(parts);
  }

  /** The places of each name that comes more than once, in any letter case. */
  private static List<List<Integer>> alike(List<String> names) {
    return IntStream.range(0, names.size())
        .boxed()
        .collect(
            Collectors.groupingBy(
                i -> names.get(i).toLowerCase(Locale.ROOT),
                LinkedHashMap::new,
                Collectors.toList()))
        .values()
        .stream()
        .filter(columns -> columns.size() > 1)
        .toList();
  }
}
