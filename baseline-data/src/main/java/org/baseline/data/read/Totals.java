package org.baseline.data.read;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.LongFunction;
import org.baseline.data.read.Grid.Line;
import org.baseline.data.read.RunningSums.Match;
import org.baseline.data.read.RunningSums.Numbers;
import org.baseline.data.read.TotalWords.Label;
import org.baseline.data.sheet.SheetRow;

/**
 * Tells totals from rows, going down a table. No one sign is enough: a company is called Total, 10
 * and 20 are often followed by 30, and a row may leave cells empty. Two of the three are.
 */
final class Totals {
  enum Verdict {
    ROW,
    /** A row that is called a total, and is not the sum of those above. */
    NAMED_SO,
    /** A row like any other, which happens to be the sum of those above. */
    ADDS_UP,
    UNTOLD,
    LIKELY_TOTAL,
    TOTAL
  }

  /** Up to this size, a whole number is often the sum of a few others by chance. */
  private static final BigDecimal SMALL = BigDecimal.valueOf(99);

  private static final int LONGEST_UNIT = 3;

  private final int margin;
  private final int width;
  private final RunningSums sums;
  private final LongFunction<RunningSums> sumsBelow;
  private final boolean dropsDoubts;

  /** Of the rows so far: which columns all fill, which all have digits in, and their lengths. */
  private final boolean[] alwaysFilled;

  private final boolean[] alwaysDigits;
  private final int[] longest;
  private Line previous = new Line(0, List.of());
  private boolean anyTotal;

  /** The function adds up the rows under a line, for a total that stands at the top. */
  Totals(Header header, boolean dropsDoubts, LongFunction<RunningSums> sumsBelow) {
    this.margin = header.margin();
    this.width = header.names().size();
    this.sums = new RunningSums(width);
    this.sumsBelow = sumsBelow;
    this.dropsDoubts = dropsDoubts;
    this.alwaysFilled = new boolean[width];
    this.alwaysDigits = new boolean[width];
    this.longest = new int[width];
    Arrays.fill(alwaysFilled, true);
    Arrays.fill(alwaysDigits, true);
  }

  /** How many columns the line leaves empty that every row so far has filled. */
  int gapsIn(Line line) {
    int gaps = 0;
    for (int column = margin; column < width; column++) {
      gaps += alwaysFilled[column] && !line.has(column) ? 1 : 0;
    }
    return gaps;
  }

  Verdict take(Line line) {
    Numbers numbers = Numbers.in(line, width);
    Match match = sums.match(numbers, false);
    int gaps = gapsIn(line);
    Verdict verdict = Verdict.ROW;
    if (line.traits().contains(SheetRow.Trait.TOTAL)) {
      verdict = Verdict.TOTAL;
    } else if (gaps > 0 || !match.equal().isEmpty() || beginsWithLabel(line, numbers)) {
      List<Integer> texts = textsIn(line, numbers);
      Label label =
          texts.stream()
              .map(column -> TotalWords.in(line.text(column)))
              .max(Comparator.naturalOrder())
              .orElse(Label.NONE);
      if (label == Label.NONE) {
        verdict = unlabelled(line, texts, gaps, match);
      } else if (!numbers.isEmpty()) {
        boolean atTheTop = sums.rows() == 0 && !anyTotal && label != Label.AMONG_OTHERS;
        match = (atTheTop ? sumsBelow.apply(line.number()) : sums).match(numbers, true);
        verdict = labelled(line, label, texts, gaps, match);
      }
    }
    if (dropsDoubts && verdict != Verdict.ROW) {
      verdict = Verdict.TOTAL;
    }
    if (verdict.compareTo(Verdict.UNTOLD) >= 0) {
      anyTotal = true;
      sums.endGroup(match.equal().isEmpty() ? 0 : match.level());
    } else {
      learn(line, numbers);
    }
    return verdict;
  }

  private Verdict labelled(Line line, Label label, List<Integer> texts, int gaps, Match match) {
    boolean alone = texts.size() == 1;
    boolean balanced = match.rows() > 1 && match.differing() == 0 && label != Label.AMONG_OTHERS;
    if (!match.equal().isEmpty() || balanced) {
      boolean repeatsGroup =
          texts.stream()
              .anyMatch(at -> previous.has(at) && line.text(at).contains(previous.text(at)));
      if (gaps == 0 && !alone && label != Label.PLAIN && !repeatsGroup) {
        return label == Label.AMONG_OTHERS || match.rows() == 1 ? Verdict.ROW : Verdict.UNTOLD;
      }
      // The sum of one row is no more than a second row with the same amount.
      boolean shown = match.rows() > 1 || gaps > 0 || anyTotal || label == Label.PLAIN;
      return shown || (alone && repeatsGroup) ? Verdict.TOTAL : Verdict.UNTOLD;
    }
    if (label == Label.AMONG_OTHERS) {
      return alone && gaps > 1 && anyTotal ? Verdict.UNTOLD : Verdict.ROW;
    }
    if (!alone) {
      return gaps > 1 && sums.rows() > 0 ? Verdict.UNTOLD : Verdict.ROW;
    }
    if (label == Label.PLAIN || gaps > 1) {
      return Verdict.LIKELY_TOTAL;
    }
    return gaps == 1 ? Verdict.UNTOLD : Verdict.NAMED_SO;
  }

  private Verdict unlabelled(Line line, List<Integer> texts, int gaps, Match match) {
    if (match.equal().isEmpty() || texts.size() > 1 || (match.rows() == 1 && !anyTotal)) {
      return Verdict.ROW;
    }
    boolean hasFraction = match.equal().stream().anyMatch(sum -> sum.scale() > 0);
    boolean large =
        hasFraction || match.equal().stream().anyMatch(sum -> sum.abs().compareTo(SMALL) > 0);
    if (texts.isEmpty() && gaps > 0 && !line.has(margin)) {
      if (match.differing() > 0) {
        // A count or an average may stand beside the sums.
        return large && match.rows() > 2 ? Verdict.UNTOLD : Verdict.ROW;
      }
      boolean sure = hasFraction || match.equal().size() > 1 || match.rows() > 3;
      return sure && match.rows() > 1 ? Verdict.TOTAL : Verdict.LIKELY_TOTAL;
    }
    if (match.differing() > 0 || match.rows() == 1 || texts.isEmpty()) {
      return Verdict.ROW;
    }
    if (large && isUnlikeItsColumn(line, texts.getFirst(), gaps)) {
      return Verdict.LIKELY_TOTAL;
    }
    return match.rows() > 2 ? Verdict.ADDS_UP : Verdict.ROW;
  }

  /** A word for a total in a language that is not listed still stands out among codes. */
  private boolean isUnlikeItsColumn(Line line, int column, int gaps) {
    String text = line.text(column);
    return !hasDigit(text)
        && (alwaysDigits[column]
            || text.length() > 3 * longest[column]
            || (gaps > 0 && column == margin));
  }

  private boolean beginsWithLabel(Line line, Numbers numbers) {
    for (int column = margin; column < width; column++) {
      if (line.has(column) && !numbers.has(column)) {
        return TotalWords.alone(line.text(column)) != Label.NONE;
      }
    }
    return false;
  }

  /** The columns with text, but for a currency or a unit that repeats the row above. */
  private List<Integer> textsIn(Line line, Numbers numbers) {
    var texts = new ArrayList<Integer>();
    for (int column = margin; column < width; column++) {
      String text = line.text(column);
      boolean unit =
          column > margin
              && text.length() <= LONGEST_UNIT
              && !hasDigit(text)
              && text.equals(previous.text(column));
      if (line.has(column) && !numbers.has(column) && !unit) {
        texts.add(column);
      }
    }
    return texts;
  }

  private void learn(Line line, Numbers numbers) {
    sums.add(numbers);
    previous = line;
    for (int column = margin; column < width; column++) {
      if (!line.has(column)) {
        alwaysFilled[column] = false;
      } else if (!numbers.has(column)) {
        String text = line.text(column);
        alwaysDigits[column] = alwaysDigits[column] && hasDigit(text);
        longest[column] = Math.max(longest[column], text.length());
      }
    }
  }

  private static boolean hasDigit(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (Character.isDigit(text.charAt(i))) {
        return true;
      }
    }
    return false;
  }
}
