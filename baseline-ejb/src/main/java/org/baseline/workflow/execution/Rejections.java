package org.baseline.workflow.execution;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.util.Optional;
import org.baseline.messaging.Message;
import org.baseline.messaging.MessageHandler;
import org.baseline.messaging.MessageType;
import org.baseline.messaging.Opcode;
import org.baseline.messaging.Received;
import org.baseline.messaging.outbox.Outbox;
import org.baseline.platform.Address;
import org.baseline.registry.MembersChanged;

/** A party's no: said to the proposer, who then closes the execution for everyone. */
@ApplicationScoped
class Rejections implements MessageHandler<Rejections.Rejection> {
  @MessageType(opcode = Opcode.BLINE, name = "rejection")
  record Rejection(Attempt attempt, String reason) implements Message {}

  @Inject Runs runs;
  @Inject Attempts attempts;
  @Inject ExecutionRepository executions;
  @Inject Closures closures;
  @Inject Arbiter arbiter;
  @Inject Journal journal;
  @Inject Outbox outbox;

  void reject(Run run, Execution execution, String reason) {
    execution.reject(attribute(run, run.self(), reason));
    outbox.send(
        run.organizationId(), execution.proposer(), new Rejection(Attempt.of(execution), reason));
    journal.note(run, execution);
  }

  @Override
  public void handle(Received<Rejection> received) {
    Rejection rejection = received.message();
    Run run = runs.lockFor(received, rejection.attempt().instanceId());
    attempts
        .find(run, rejection.attempt(), run.self())
        .filter(execution -> execution.status() == Execution.Status.PROPOSED)
        .ifPresent(
            execution -> {
              closures.close(run, execution, attribute(run, received.sender(), rejection.reason()));
              arbiter.review(run);
            });
  }

  /** What needs the signature of a party that was removed can never be agreed. */
  void rejectWhatNeedsThoseRemoved(@Observes MembersChanged change) {
    if (change.removed().isEmpty()) {
      return;
    }
    for (var open : executions.openIn(change.organizationId(), change.workgroupId())) {
      Run run = runs.lock(open.organizationId(), open.instanceId());
      Execution execution = executions.get(open.organizationId(), open.executionId());
      Optional<Address> gone =
          run.instance().parties().stream().filter(change.removed()::contains).findFirst();
      if (gone.isPresent() && execution.status() == Execution.Status.PROPOSED) {
        execution.reject(run.nameOf(gone.get()) + " was removed from the workgroup");
        journal.note(run, execution);
      }
    }
  }

  private static String attribute(Run run, Address party, String reason) {
    return run.nameOf(party) + " rejected it: " + reason;
  }
}
