package org.baseline.data.sheet;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A block of cells. Rows count from 1 and columns from 0. */
record Range(long firstRow, int firstColumn, long lastRow, int lastColumn) {
  private static final Pattern WRITTEN =
      Pattern.compile("([A-Z]{1,3})(\\d{1,8})(?::([A-Z]{1,3})(\\d{1,8}))?");

  /** In OpenDocument a range is spelt {@code [.B2:.B9]}. The functions 9 and 109 are the sum. */
  private static final Pattern SUM =
      Pattern.compile("(?:of:)?=?\\+?(?:SUM\\(|SUBTOTAL\\((?:9|109)[,;])([^()]+)\\)");

  /** As in {@code B2:C9}. */
  static Optional<Range> parse(String text) {
    Matcher parts = WRITTEN.matcher(text);
    if (!parts.matches()) {
      return Optional.empty();
    }
    int end = parts.group(3) == null ? 1 : 3;
    return Optional.of(
        new Range(
            Long.parseLong(parts.group(2)),
            columnOf(parts.group(1)),
            Long.parseLong(parts.group(end + 1)),
            columnOf(parts.group(end))));
  }

  /** What a formula adds up, if it does nothing else. */
  static Optional<Range> summedBy(String formula) {
    Matcher sum = SUM.matcher(formula);
    return sum.matches() ? parse(sum.group(1).replaceAll("[\\[\\].$ ]", "")) : Optional.empty();
  }

  /** Of a cell's name, such as {@code AB12}. */
  static int columnOf(String name) {
    int column = 0;
    for (int i = 0; i < name.length() && name.charAt(i) >= 'A'; i++) {
      column = Math.multiplyExact(column, 26) + Character.toUpperCase(name.charAt(i)) - 'A' + 1;
    }
    return column - 1;
  }

  /** Whether it lies in that cell's column, all above or all below it. */
  boolean isInColumnOf(long row, int column) {
    return firstColumn == column && lastColumn == column && (lastRow < row || firstRow > row);
  }
}
