package org.baseline.zk.process;

import java.time.Instant;
import java.util.Comparator;
import org.baseline.zk.record.RecordSecrets;
import org.baseline.zk.record.Row;
import org.baseline.zk.step.Past;
import org.baseline.zk.step.StepRecord;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Finds in a step's past the records that it needs, as {@link ProcessScope} numbers them. */
record EarlierRecords(ProcessSpec spec, RecordModels models, Past past) {
  /** That a step has run is no secret, even from one who may not see its record. */
  private static final Row UNSEEN = Row.ZEROS.at(Instant.EPOCH);

  ProcessState state() {
    return (ProcessState) past.state();
  }

  RecordSecrets secretsOf(int record) {
    if (isAbsent(record)) {
      return RecordSecrets.ZEROS;
    }
    if (models.isUsed(record)) {
      return models.ofUsed(record, used(record), state().secret());
    }
    return models.isEntry(record)
        ? models.ofEntry(record, sourceOf(record))
        : models.ofStep(record, sourceOf(record));
  }

  /** The same values, with nothing hashed. */
  Row valuesOf(int record, boolean needed) {
    if (isAbsent(record) || !needed) {
      return isAbsent(record) ? Row.ZEROS : UNSEEN;
    }
    if (models.isUsed(record)) {
      return models.check(record, used(record)).values();
    }
    StepRecord source = sourceOf(record);
    return models.isEntry(record)
        ? models.ofEntry(record, source).values()
        : models.check(record, source.record()).values().at(source.time());
  }

  boolean isAbsent(int record) {
    return state().records().get(record).isZero();
  }

  private JsonNode used(int record) {
    String name = spec.records().get(record).name();
    return present(past.used().get(name), "uses." + name);
  }

  /** Times rise with each step, so the latest is the one that wrote last. */
  private StepRecord sourceOf(int record) {
    return ParsedStep.sourcesOf(record, spec).stream()
        .filter(step -> !isAbsent(step))
        .map(step -> present(past.latest().get(step), "step " + spec.steps().get(step).name()))
        .max(Comparator.comparing(StepRecord::time))
        .orElseThrow(
            () -> new IllegalArgumentException("the state has a ledger entry that no step wrote"));
  }

  private static <T> T present(@Nullable T record, String of) {
    if (record == null) {
      throw new IllegalArgumentException("a rule reads the record of " + of + ", which is missing");
    }
    return record;
  }
}
