package org.baseline.data.read;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.baseline.data.read.Grid.Line;
import org.baseline.data.read.Notes.Topic;
import org.baseline.data.read.ReadOptions.TotalsChoice;
import org.baseline.data.read.RunningSums.Numbers;
import org.baseline.data.sheet.SheetRow;

/**
 * One pass down a table, which sets its rows apart from what is there only for the eye. Each line
 * that it leaves out gets a note.
 */
final class Screening {
  /**
   * Gets the rows in their order. The place counts the lines under the header that hold anything.
   */
  interface Rows {
    void accept(int place, Line line, boolean mayBeTotal);
  }

  private record Held(int place, Line line) {}

  private static final int LONGEST_FOOTER = 30;
  private static final int MOST_OMISSIONS = 10_000;

  private static final Topic NO_DATA =
      new Topic(
          "line %s holds no data, and was left out", "lines %s hold no data, and were left out");
  private static final Topic TOTAL =
      new Topic("line %s is a total, and was left out", "lines %s are totals, and were left out");
  private static final Topic LIKELY_TOTAL =
      new Topic(
          "line %s is a total by its look, and was left out; if it is a row, set the totals to keep",
          "lines %s are totals by their look, and were left out; if they are rows, set the totals to keep");
  private static final Topic NAMED_SO =
      new Topic(
          "line %s is not the sum of those above, so it was read as a row; if it is none, set the totals to drop",
          "lines %s are not the sums of those above, so they were read as rows; if they are none, set the totals to drop");
  private static final Topic ADDS_UP =
      new Topic(
          "line %s equals the sum of those above, but was read as a row; if it is none, set the totals to drop",
          "lines %s equal the sums of those above, but were read as rows; if they are none, set the totals to drop");
  private static final Topic HEADING =
      new Topic(
          "line %s may be a heading, or begin another table, but was read as a row",
          "lines %s may be headings, or begin other tables, but were read as rows");
  private static final Topic HIDDEN =
      new Topic(
          "line %s is hidden in the sheet, and was read",
          "lines %s are hidden in the sheet, and were read");
  private static final Topic MERGED =
      new Topic(
          "line %s takes a value from a merged cell above it",
          "lines %s take values from merged cells above them");

  private final Grid grid;
  private final Header header;
  private final Optional<TotalsChoice> choice;
  private final Notes notes;
  private final Rows rows;
  private final Totals totals;
  private final PageText pageText;
  private final List<Omission> omissions = new ArrayList<>();

  /** Lines of mere text, which are a footer only if no row follows them on their page. */
  private final List<Held> held = new ArrayList<>();

  private Line lastRow;
  private boolean rowsAreSpaced;
  private boolean afterTotal;

  Screening(Grid grid, Header header, ReadOptions options, Notes notes, Rows rows) {
    this.grid = grid;
    this.header = header;
    this.choice = options.totalsChoice();
    this.notes = notes;
    this.rows = rows;
    this.totals =
        new Totals(header, choice.equals(Optional.of(TotalsChoice.DROP)), this::sumsBelow);
    this.pageText = new PageText(header.above());
    this.lastRow = new Line(header.line(), List.of());
  }

  void take(int place, Line line) {
    if (header.isRepeatedBy(line)) {
      dropHeld();
      notes.add(NO_DATA, line.number());
    } else if (line.isRule()) {
      notes.add(NO_DATA, line.number());
    } else if (choice.equals(Optional.of(TotalsChoice.KEEP))) {
      pass(place, line, false);
    } else if (!holdOrDrop(place, line)) {
      releaseHeld();
      judge(place, line);
    }
  }

  /** Gives those of the lines left out that might have been rows. */
  List<Omission> finish() {
    if (!held.isEmpty()) {
      Line first = held.getFirst().line();
      boolean apart =
          isApart(first) && !rowsAreSpaced && header.line() > 0 && PageText.isProse(first);
      if (afterTotal || apart) {
        dropHeld();
      }
      releaseHeld();
    }
    return List.copyOf(omissions);
  }

  private boolean holdOrDrop(int place, Line line) {
    boolean pastTheRows = afterTotal || (isApart(line) && hasNumbers(lastRow));
    boolean unlikeRows = pastTheRows || totals.gapsIn(line) > 0;
    if (header.width() < 2 || (!unlikeRows && line.extent() > header.margin() + 1)) {
      return false;
    }
    int filled = line.filled().size();
    boolean narrow = filled * 2 <= header.width() || filled == 1;
    boolean comment = filled == 1 && line.text(0).startsWith("# ");
    if (comment
        || pageText.repeatsTitle(line)
        || ((narrow || pastTheRows) && PageText.isFooter(PageText.textOf(line)))) {
      omit(NO_DATA, line, true);
      return true;
    }
    boolean mayBeFooter =
        unlikeRows
            && (narrow || (pastTheRows && PageText.isProse(line)))
            && line.margin() <= header.margin()
            && !line.traits().contains(SheetRow.Trait.TOTAL)
            && held.size() < LONGEST_FOOTER
            && !hasNumbers(line);
    return mayBeFooter && held.add(new Held(place, line));
  }

  private void judge(int place, Line line) {
    Totals.Verdict verdict = totals.take(line);
    switch (verdict) {
      case TOTAL -> omit(TOTAL, line, true);
      case LIKELY_TOTAL -> omit(LIKELY_TOTAL, line, false);
      case NAMED_SO -> notes.add(NAMED_SO, line.number());
      case ADDS_UP -> notes.add(ADDS_UP, line.number());
      case ROW, UNTOLD -> {}
    }
    if (verdict.compareTo(Totals.Verdict.LIKELY_TOTAL) < 0) {
      pass(place, line, verdict == Totals.Verdict.UNTOLD);
    }
    afterTotal = verdict.compareTo(Totals.Verdict.UNTOLD) >= 0;
  }

  private void pass(int place, Line line, boolean mayBeTotal) {
    if (line.traits().contains(SheetRow.Trait.HIDDEN)) {
      notes.add(HIDDEN, line.number());
    }
    if (line.traits().contains(SheetRow.Trait.MERGED)) {
      notes.add(MERGED, line.number());
    }
    boolean apart = isApart(line);
    if (apart && !rowsAreSpaced && hasNumbers(lastRow) && !hasNumbers(line)) {
      notes.add(HEADING, line.number());
    }
    rowsAreSpaced = apart;
    lastRow = line;
    rows.accept(place, line, mayBeTotal);
  }

  /** Whether an empty line or a rule stands between it and the last row, which may have several. */
  private boolean isApart(Line line) {
    long between = line.number() - lastRow.number() - 1;
    return between > 0
        && (!grid.spellsOutEmptyCells() || between >= PageText.textOf(lastRow).lines().count());
  }

  private boolean hasNumbers(Line line) {
    return !Numbers.in(line, header.names().size()).isEmpty();
  }

  private void releaseHeld() {
    held.forEach(each -> pass(each.place(), each.line(), false));
    held.clear();
  }

  private void dropHeld() {
    for (Held each : held) {
      boolean prose = PageText.isProse(each.line());
      if (prose || afterTotal) {
        omit(NO_DATA, each.line(), prose);
      } else {
        pass(each.place(), each.line(), false);
      }
    }
    held.clear();
  }

  private void omit(Topic why, Line line, boolean sure) {
    notes.add(why, line.number());
    boolean fitsARow = !grid.spellsOutEmptyCells() || line.cells().size() >= header.names().size();
    boolean room = omissions.size() < (sure ? MOST_OMISSIONS : 2 * MOST_OMISSIONS);
    if (choice.isEmpty() && fitsARow && room) {
      // A total that repeats its group's name beside its label is not that group's row.
      String name = line.text(header.margin());
      boolean ofGroup = sure && why.equals(TOTAL) && TotalWords.in(name) == TotalWords.Label.NONE;
      omissions.add(new Omission(line.number(), ofGroup ? "" : name, sure));
    }
  }

  private RunningSums sumsBelow(long number) {
    int width = header.names().size();
    var sums = new RunningSums(width);
    try {
      grid.scan(
          line -> {
            if (line.number() > number
                && line.filled().stream()
                    .allMatch(text -> TotalWords.alone(text) == TotalWords.Label.NONE)) {
              sums.add(Numbers.in(line, width));
            }
            return true;
          });
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return sums;
  }
}
