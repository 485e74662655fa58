package org.baseline.workflow.execution;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import java.util.Optional;
import java.util.stream.Collectors;
import org.baseline.messaging.outbox.Outbox;
import org.baseline.zk.rules.BrokenRule;
import tools.jackson.databind.JsonNode;

/** Moves an instance to the state that all its parties have signed. */
@ApplicationScoped
public class Agreements {
  @Inject ExecutionRepository executions;
  @Inject RecordChecker checker;
  @Inject Closures closures;
  @Inject Anchorer anchorer;
  @Inject Journal journal;
  @Inject Pen pen;
  @Inject Outbox outbox;
  @Inject Event<RecordAgreed> agreedRecords;

  /** Signs our own proposal, last of all, and tells everyone. */
  void concludeIfAllSigned(Run run, Execution execution) {
    if (!run.otherParties().stream().allMatch(execution::isSignedBy)) {
      return;
    }
    pen.sign(run, execution);
    var agreement = new Agreement(Attempt.of(execution), execution.signatures());
    run.otherParties().forEach(party -> outbox.send(run.organizationId(), party, agreement));
    apply(run, execution);
  }

  public void apply(Run run, Execution execution) {
    Optional<String> hold = holdOn(run, execution);
    Claim claim = execution.claim().orElseThrow();
    execution.agree();
    hold.ifPresent(execution::explain);
    run.instance().advance(execution.step(), claim);

    for (Execution rival : executions.with(run.instance(), Execution.Phase.PROPOSED)) {
      closures.giveWay(run, rival);
    }
    anchorer.consider(run);
    journal.note(run, execution);
    execution
        .record()
        .ifPresent(record -> agreedRecords.fire(event(run, execution, claim, record)));
  }

  private Optional<String> holdOn(Run run, Execution execution) {
    return execution
        .record()
        .filter(record -> execution.holdsFinality())
        .map(record -> checker.check(run, execution.step(), record).finalityHolds())
        .map(rules -> rules.stream().map(BrokenRule::message).collect(Collectors.joining("; ")))
        .map(broken -> "anchoring is held back: " + broken);
  }

  private static RecordAgreed event(Run run, Execution execution, Claim claim, JsonNode record) {
    Instance instance = run.instance();
    int step = execution.step();
    return new RecordAgreed(
        run.organizationId(),
        instance.workgroupId(),
        instance.workflowId(),
        instance.id(),
        run.idOfStep(step),
        run.blueprint().step(step).name(),
        execution.id(),
        claim.position(),
        run.blueprint().typeOf(step),
        run.blueprint().model(step).businessIdOf(record, execution.businessId()),
        record,
        claim.next().toHex(),
        execution.proposer(),
        claim.proposedAt());
  }
}
