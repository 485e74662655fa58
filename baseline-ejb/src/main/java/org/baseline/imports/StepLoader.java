package org.baseline.imports;

import static java.util.Objects.requireNonNull;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.baseline.data.records.Entry;
import org.baseline.data.records.Fault;
import org.baseline.data.records.Origin;
import org.baseline.data.records.Records;
import org.baseline.imports.Tally.Fate;
import org.baseline.messaging.NotYet;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.Refusal;
import org.baseline.platform.Transactions;
import org.baseline.workflow.execution.InboundRecord;
import org.baseline.workflow.execution.Intake;
import org.baseline.workflow.execution.Numbering;
import org.baseline.workflow.execution.OpeningTerms;
import org.baseline.workflow.execution.RecordRouter;
import org.baseline.workflow.query.AgreedRecords;

/**
 * Queues records for a workstep, each in a transaction of its own. What has gone to the other
 * parties cannot be taken back, so "all or nothing" is a rehearsal of all before the first is sent.
 */
@ApplicationScoped
class StepLoader implements Loader {
  record Route(
      Import run,
      Plan plan,
      RecordRouter.Destination destination,
      ForeignKey key,
      ForeignKey foreignKey) {}

  @Inject Intake intake;
  @Inject AgreedRecords agreedRecords;
  @Inject RecordAddresser addresser;
  @Inject Targets targets;
  @Inject ImportRepository repository;
  @Inject Transactions transactions;

  @Override
  public void check(UUID organizationId, Plan plan, List<String> keys) {
    if (plan.mode().deletes() || !plan.mode().adds()) {
      throw Refusal.invalid(ImportMode.FIELD, "records can only be added to a workstep");
    }
    RecordRouter.Destination destination = destination(organizationId, plan);
    Numbering numbering = destination.numbering();
    plan.rowTerms().requireKnownTo(numbering == null ? null : numbering.spec());
    if (keyOf(destination, keys).attributes().isEmpty()
        && plan.rowTerms().instanceColumn() == null) {
      throw Refusal.invalid(
          "DataMapping", "the step's model has no primary key, so a connection needs IsForeignKey");
    }
  }

  @Override
  public void load(Plan plan, Assembler.Assembly assembly, ImportProgress progress) {
    Records records = assembly.records();
    List<String> keys = assembly.foreignKeys();
    RecordRouter.Destination destination = destination(progress.run().organizationId(), plan);
    var route =
        new Route(progress.run(), plan, destination, keyOf(destination, keys), ForeignKey.of(keys));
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
    var earlier = new EarlierRows();
    records.forEach(
        Shapes.ofModel(route.destination().model().fields()),
        entry -> {
          switch (entry) {
            case Entry.Refused refused -> progress.refuse(refused);
            case Entry.Made made -> {
              var faults = new ArrayList<Fault>();
              RowTerms terms = route.plan().rowTerms();
              OpeningTerms opening = terms.in(made.origin(), faults::add);
              Optional<String> instance = terms.instanceIn(made.origin(), faults::add);
              try {
                if (faults.isEmpty()) {
                  progress.note(
                      made,
                      transactions.inNewTransaction(
                          () ->
                              submit(
                                  route,
                                  made,
                                  addresser.address(route, made, opening, instance, progress),
                                  earlier,
                                  rehearsal)));
                }
              } catch (Refusal refusal) {
                if (refusal.code() == ErrorCode.TOO_MANY_REQUESTS) {
                  throw new NotYet("the queue of records to prove is full");
                }
                for (Refusal.Problem problem : advised(refusal, instance.isPresent())) {
                  faults.add(terms.faultFor(problem, made.origin()));
                }
              }
              if (!faults.isEmpty()) {
                progress.refuse(new Entry.Refused(faults, made.rows()));
              }
            }
          }
        });
  }

  /** No instance knows the record, which in a file is mostly for want of its order's number. */
  private static List<Refusal.Problem> advised(Refusal refusal, boolean instanceIsNamed) {
    return refusal.problems().stream()
        .map(
            problem ->
                refusal.code() == ErrorCode.NOT_FOUND
                        && "type".equals(problem.field())
                        && !instanceIsNamed
                    ? new Refusal.Problem(
                        problem.message()
                            + "; if another column tells the instance, name it (InstanceBy)",
                        problem.field())
                    : problem)
        .toList();
  }

  private Fate submit(
      Route route,
      Entry.Made entry,
      InboundRecord inbound,
      EarlierRows earlier,
      boolean rehearsal) {
    Intake.Once queued = intake.queueOnce(route.run().organizationId(), inbound);
    Origin origin = entry.origin();
    Optional<AgreedRecords.CastStep> step =
        route.destination().numbering() == null
            ? Optional.empty()
            : agreedRecords.stepOf(route.run().organizationId(), queued.executionId());
    boolean isNew =
        !queued.isRepeat()
            && step.map(
                    in ->
                        earlier.add(
                            in,
                            entry.record(),
                            inbound.id(),
                            requireNonNull(inbound.messageId()),
                            origin.fileName() + ":" + origin.line()))
                .orElse(true);
    if (rehearsal) {
      transactions.rollBack();
    } else {
      repository.addExecution(
          route.run(),
          queued.executionId(),
          step.map(in -> in.numbering().spec().requiresFinality(in.numbering().step()))
              .orElse(route.destination().needsFinality()),
          origin.fileName(),
          origin.line());
    }
    return isNew ? Fate.ADDED : Fate.UNCHANGED;
  }

  private RecordRouter.Destination destination(UUID organizationId, Plan plan) {
    return targets.destination(organizationId, plan.target(), plan.workflowId());
  }

  /** The model's own key comes first: it is what ties a record to those of the earlier steps. */
  private static ForeignKey keyOf(RecordRouter.Destination destination, List<String> keys) {
    // In format 2 the workflow's key does that alone, whatever the record's own number.
    List<String> primary =
        destination.numbering() == null
            ? destination.keys()
            : destination.keys().stream().limit(1).toList();
    return ForeignKey.of(primary.isEmpty() ? keys : primary);
  }
}
