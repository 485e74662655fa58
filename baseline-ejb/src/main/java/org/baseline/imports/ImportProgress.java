package org.baseline.imports;

import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.baseline.data.read.Notes;
import org.baseline.data.records.Entry;
import org.baseline.data.records.Fault;
import org.baseline.data.records.Origin;
import org.baseline.data.records.Records;
import org.baseline.imports.ImportRepository.Problem;
import org.baseline.imports.Tally.Fate;
import org.baseline.platform.Refusal;
import org.baseline.platform.Transactions;

/**
 * One run's account of its records. It is written in transactions of its own, so that progress
 * shows while the load is uncommitted, and problems outlast a load that is rolled back.
 */
final class ImportProgress {
  private static final int MOST_PROBLEMS = 10_000;
  private static final int LONGEST_MESSAGE = 2000;
  private static final long NANOS_BETWEEN_REPORTS = Duration.ofMillis(300).toNanos();

  private final Import run;
  private final ImportRepository repository;
  private final Transactions transactions;
  private final Map<Fate, Long> records = new EnumMap<>(Fate.class);
  private final List<Problem> unsaved = new ArrayList<>();
  private Supplier<Stream<String>> earlierNotes = Stream::empty;
  private Notes remarks = new Notes();
  private long rows;
  private int problems;
  private long reportedAt = System.nanoTime();

  ImportProgress(Import run, ImportRepository repository, Transactions transactions) {
    this.run = run;
    this.repository = repository;
    this.transactions = transactions;
  }

  /** As it was when this run began. */
  Import run() {
    return run;
  }

  /** Forgets what a run that was cut short had written. */
  void open(Records source, List<String> notes) {
    earlierNotes = () -> Stream.concat(notes.stream(), source.notes().stream());
    transactions.inNewTransaction(
        () ->
            change(
                current -> {
                  repository.clearProblems(current);
                  current.begin(source.rowCount());
                }));
  }

  /** For a second pass over records that had no problems. */
  void startAgain() {
    rows = 0;
    records.clear();
    remarks = new Notes();
  }

  void note(Entry entry, Fate fate) {
    rows += entry.rows();
    count(fate, 1);
    if (System.nanoTime() - reportedAt > NANOS_BETWEEN_REPORTS) {
      transactions.inNewTransaction(() -> change(_ -> {}));
      reportedAt = System.nanoTime();
    }
  }

  /** Tells what was taken for granted about a record. */
  void remark(Notes.Topic topic, Origin origin) {
    remarks.add(topic, origin.fileName() + ":" + origin.line());
  }

  void count(Fate fate, long more) {
    records.merge(fate, more, Long::sum);
  }

  void refuse(Entry.Refused entry) {
    for (Fault fault : entry.faults()) {
      if (problems < MOST_PROBLEMS) {
        problems++;
        String message = fault.message();
        unsaved.add(
            new Problem(
                fault.file(),
                fault.line(),
                fault.column(),
                message.substring(0, Math.min(message.length(), LONGEST_MESSAGE))));
      }
    }
    note(entry, Fate.REFUSED);
  }

  void refuse(Entry.Made entry, List<Refusal.Problem> reasons) {
    List<Fault> faults =
        reasons.stream().map(it -> entry.origin().fault(it.field(), it.message())).toList();
    refuse(new Entry.Refused(faults, entry.rows()));
  }

  /** Whether refused records keep the others out. */
  boolean bars(Plan plan) {
    return !plan.skipFailedRows() && records.containsKey(Fate.REFUSED);
  }

  /** In the caller's transaction, so that a load and the word that it is done commit together. */
  void complete() {
    change(Import::complete);
  }

  void failForRefusals() {
    long refused = records.getOrDefault(Fate.REFUSED, 0L);
    fail(
        "nothing was imported, since %d %s refused"
            .formatted(refused, refused == 1 ? "record was" : "records were"));
  }

  /** Counts only the refusals: the rest was rolled back, or shows among the executions. */
  void fail(String reason) {
    records.keySet().retainAll(List.of(Fate.REFUSED));
    transactions.inNewTransaction(() -> change(current -> current.fail(reason)));
  }

  private void change(Consumer<Import> act) {
    Import current = repository.lock(run.organizationId(), run.id());
    if (!current.isFinished()) {
      current.advance(
          new Tally(rows, records),
          Stream.concat(earlierNotes.get(), remarks.all().stream()).toList());
      act.accept(current);
      if (!unsaved.isEmpty()) {
        repository.addProblems(current, unsaved);
      }
    }
    unsaved.clear();
  }
}
