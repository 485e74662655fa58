package org.baseline.imports;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import org.baseline.data.records.Entry;
import org.baseline.data.records.Origin;
import org.baseline.data.records.Records;
import org.baseline.imports.Tally.Fate;
import org.baseline.messaging.NotYet;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.Json;
import org.baseline.platform.Refusal;
import org.baseline.platform.Sha256;
import org.baseline.platform.Transactions;
import org.baseline.workflow.execution.InboundRecord;
import org.baseline.workflow.execution.Intake;
import org.baseline.workflow.execution.OpeningTerms;
import org.baseline.workflow.execution.RecordRouter;

/**
 * Queues records for a workstep, each in a transaction of its own. What has gone to the other
 * parties cannot be taken back, so "all or nothing" is a rehearsal of all before the first is sent.
 */
@ApplicationScoped
class StepLoader implements Loader {
  private static final int LONGEST_ID = 255;

  private record Route(
      Import run, Plan plan, RecordRouter.Destination destination, ForeignKey key) {}

  @Inject Intake intake;
  @Inject Targets targets;
  @Inject ImportRepository repository;
  @Inject Transactions transactions;

  @Override
  public void check(UUID organizationId, Plan plan, List<String> keys) {
    if (plan.mode().deletes() || !plan.mode().adds()) {
      throw Refusal.invalid(ImportMode.FIELD, "records can only be added to a workstep");
    }
    if (keyOf(destination(organizationId, plan), keys).attributes().isEmpty()) {
      throw Refusal.invalid(
          "DataMapping", "the step's model has no primary key, so a connection needs IsForeignKey");
    }
  }

  @Override
  public void load(Plan plan, List<String> keys, Records records, ImportProgress progress) {
    RecordRouter.Destination destination = destination(progress.run().organizationId(), plan);
    var route = new Route(progress.run(), plan, destination, keyOf(destination, keys));
    if (plan.dryRun() || !plan.skipFailedRows()) {
      pass(route, records, progress, true);
    }
    if (!plan.dryRun()) {
      if (progress.bars(plan)) {
        progress.failForRefusals();
        return;
      }
      progress.startAgain();
      pass(route, records, progress, false);
    }
    transactions.inNewTransaction(progress::complete);
  }

  private void pass(Route route, Records records, ImportProgress progress, boolean rehearsal) {
    records.forEach(
        Shapes.ofModel(route.destination().model().fields()),
        entry -> {
          switch (entry) {
            case Entry.Refused refused -> progress.refuse(refused);
            case Entry.Made made -> {
              try {
                progress.note(
                    made, transactions.inNewTransaction(() -> submit(route, made, rehearsal)));
              } catch (Refusal refusal) {
                if (refusal.code() == ErrorCode.TOO_MANY_REQUESTS) {
                  throw new NotYet("the queue of records to prove is full");
                }
                progress.refuse(made, refusal.problems());
              }
            }
          }
        });
  }

  private Fate submit(Route route, Entry.Made entry, boolean rehearsal) {
    String id = route.key().in(entry.record(), "/", LONGEST_ID);
    Plan plan = route.plan();
    // The message is named for its content, so the same record is never baselined twice.
    String message =
        "import "
            + Sha256.hex(
                Json.write(
                    Arrays.asList(
                        route.destination().type(), plan.workflowId(), id, entry.record())));
    Intake.Once queued =
        intake.queueOnce(
            route.run().organizationId(),
            new InboundRecord(
                id,
                plan.target(),
                entry.record(),
                null,
                message,
                null,
                plan.workflowId(),
                List.of(),
                OpeningTerms.NONE,
                null));
    if (rehearsal) {
      transactions.rollBack();
    } else {
      Origin origin = entry.origin();
      repository.addExecution(
          route.run(),
          queued.executionId(),
          route.destination().needsFinality(),
          origin.fileName(),
          origin.line());
    }
    return queued.isRepeat() ? Fate.UNCHANGED : Fate.ADDED;
  }

  private RecordRouter.Destination destination(UUID organizationId, Plan plan) {
    return targets.destination(organizationId, plan.target(), plan.workflowId());
  }

  /** The model's own key comes first: it is what ties a record to those of the earlier steps. */
  private static ForeignKey keyOf(RecordRouter.Destination destination, List<String> keys) {
    List<String> primary = destination.model().keys();
    return ForeignKey.of(primary.isEmpty() ? keys : primary);
  }
}
