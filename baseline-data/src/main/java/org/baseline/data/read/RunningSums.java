package org.baseline.data.read;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.baseline.data.read.Grid.Line;
import org.baseline.data.value.NumberSpelling;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * The sums of a table's columns so far, and where its groups began. It is not yet known how a
 * column spells its numbers, so each is added up in both ways.
 */
final class RunningSums {
  /**
   * How a line's numbers compare with the sums of a group.
   *
   * @param level 0 for the rows since the last total, and higher for groups of groups
   * @param rows how many rows with numbers the group has
   * @param equal those of the line's numbers that are their column's sum, but for zeros
   * @param differing how many are not
   */
  record Match(int level, long rows, List<BigDecimal> equal, int differing) {
    static final Match NONE = new Match(0, 0, List.of(), 0);
  }

  /** A line's numbers. Each column has one place for each spelling, and null if it is no number. */
  record Numbers(@Nullable BigDecimal[] readings) {
    static Numbers in(Line line, int width) {
      var readings = new BigDecimal[width * WAYS.length];
      for (int column = Math.min(width, line.cells().size()) - 1; column >= 0; column--) {
        JsonNode cell = line.cells().get(column);
        String text = cell.isString() ? withoutCurrency(cell.stringValue()) : "";
        for (int way = 0; way < WAYS.length; way++) {
          readings[column * WAYS.length + way] =
              cell.isNumber() ? cell.decimalValue() : WAYS[way].read(text).orElse(null);
        }
      }
      return new Numbers(readings);
    }

    boolean has(int column) {
      return readings[column * WAYS.length] != null || readings[column * WAYS.length + 1] != null;
    }

    boolean isEmpty() {
      for (BigDecimal reading : readings) {
        if (reading != null) {
          return false;
        }
      }
      return true;
    }

    private static String withoutCurrency(String text) {
      int last = text.length() - 1;
      if (last > 0 && Character.getType(text.charAt(0)) == Character.CURRENCY_SYMBOL) {
        return text.substring(1);
      }
      return last > 0 && Character.getType(text.charAt(last)) == Character.CURRENCY_SYMBOL
          ? text.substring(0, last).replace('\u00a0', ' ')
          : text;
    }
  }

  private record Start(long rows, BigDecimal[] sums) {}

  private static final NumberSpelling[] WAYS = NumberSpelling.values();

  /** The last is the whole table. */
  private static final int LEVELS = 5;

  private final BigDecimal[] sums;
  private final Start[] starts = new Start[LEVELS];
  private long rows;

  RunningSums(int width) {
    sums = new BigDecimal[width * WAYS.length];
    Arrays.fill(sums, BigDecimal.ZERO);
    Arrays.fill(starts, new Start(0, sums.clone()));
  }

  long rows() {
    return rows;
  }

  void add(Numbers numbers) {
    rows += numbers.isEmpty() ? 0 : 1;
    for (int i = 0; i < sums.length; i++) {
      BigDecimal number = numbers.readings()[i];
      sums[i] = number == null ? sums[i] : sums[i].add(number);
    }
  }

  /** A total ends its group and those within it. */
  void endGroup(int level) {
    Arrays.fill(starts, 0, Math.min(level + 1, LEVELS - 1), new Start(rows, sums.clone()));
  }

  /**
   * The group that the most of the numbers add up.
   *
   * @param rounded whether each row may be off by half its last digit, as where a report adds up
   *     exact amounts and prints them rounded
   */
  Match match(Numbers numbers, boolean rounded) {
    Match best = Match.NONE;
    for (int level = 0; level < LEVELS; level++) {
      boolean distinct = level == 0 || starts[level].rows() < starts[level - 1].rows();
      if (distinct && rows > starts[level].rows()) {
        Match match = match(numbers, level, rounded);
        best = best.rows() == 0 || match.equal().size() > best.equal().size() ? match : best;
      }
    }
    return best;
  }

  private Match match(Numbers numbers, int level, boolean rounded) {
    long count = rows - starts[level].rows();
    var equal = new ArrayList<BigDecimal>(0);
    int differing = 0;
    for (int column = 0; column < sums.length / WAYS.length; column++) {
      BigDecimal found = null;
      for (int i = column * WAYS.length; i < (column + 1) * WAYS.length; i++) {
        BigDecimal number = numbers.readings()[i];
        if (number != null) {
          BigDecimal sum = sums[i].subtract(starts[level].sums()[i]);
          found =
              number.compareTo(sum) == 0 || (rounded && isNear(number, sum, count))
                  ? number
                  : found;
        }
      }
      if (found == null) {
        differing += numbers.has(column) ? 1 : 0;
      } else if (found.signum() != 0) {
        equal.add(found);
      }
    }
    return new Match(level, count, equal, differing);
  }

  /** A workbook's total has 15 digits, and a printed one those of its rows. */
  private static boolean isNear(BigDecimal number, BigDecimal sum, long count) {
    BigDecimal leeway = number.ulp().multiply(BigDecimal.valueOf(count / 2));
    return number.scale() > 1 && number.subtract(sum).abs().compareTo(leeway) <= 0;
  }
}
