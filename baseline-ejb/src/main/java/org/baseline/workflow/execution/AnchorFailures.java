package org.baseline.workflow.execution;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.util.UUID;
import org.baseline.chain.anchoring.AnchorFailed;
import org.baseline.messaging.Message;
import org.baseline.messaging.MessageHandler;
import org.baseline.messaging.MessageType;
import org.baseline.messaging.NotYet;
import org.baseline.messaging.Opcode;
import org.baseline.messaging.Received;
import org.baseline.messaging.outbox.Outbox;

/** Makes a step that the Shield will not take fail visibly, for every party. */
@ApplicationScoped
class AnchorFailures implements MessageHandler<AnchorFailures.Trouble> {
  @MessageType(opcode = Opcode.BLINE, name = "anchor-trouble")
  record Trouble(UUID instanceId) implements Message {}

  @Inject Runs runs;
  @Inject ExecutionRepository executions;
  @Inject Anchorer anchorer;
  @Inject Journal journal;
  @Inject Outbox outbox;

  void onFailure(@Observes AnchorFailed failure) {
    for (var found : executions.locate(failure.organizationId(), failure.reference())) {
      Run run = runs.lock(found.organizationId(), found.instanceId());
      if (!executions.get(found.organizationId(), found.executionId()).is(Execution.Phase.AGREED)) {
        continue;
      }
      for (Execution stranded : executions.with(run.instance(), Execution.Phase.AGREED)) {
        stranded.fail("it could not be anchored: " + failure.reason());
        journal.note(run, stranded);
      }
      run.otherParties()
          .forEach(
              party -> outbox.send(run.organizationId(), party, new Trouble(found.instanceId())));
    }
  }

  /** We do not take another's word for it: our own try either mends it or fails the same way. */
  @Override
  public void handle(Received<Trouble> received) {
    Run run = runs.lockFor(received, received.message().instanceId());
    if (executions.with(run.instance(), Execution.Phase.PROPOSED).stream()
        .anyMatch(each -> each.isSignedBy(run.self()))) {
      throw new NotYet("the agreement has not arrived");
    }
    anchorer.takeOver(run);
  }
}
