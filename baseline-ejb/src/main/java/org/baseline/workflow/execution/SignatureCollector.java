package org.baseline.workflow.execution;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Optional;
import org.baseline.messaging.MessageHandler;
import org.baseline.messaging.Received;
import org.baseline.platform.Refusal;

/** The proposer's side of countersigning. */
@ApplicationScoped
class SignatureCollector implements MessageHandler<Countersignature> {
  @Inject Runs runs;
  @Inject Attempts attempts;
  @Inject Agreements agreements;
  @Inject Arbiter arbiter;

  @Override
  public void handle(Received<Countersignature> received) {
    Attempt attempt = received.message().attempt();
    Run run = runs.lockFor(received, attempt.instanceId());
    Optional<Execution> open =
        attempts.find(run, attempt, run.self()).filter(each -> each.is(Execution.Phase.PROPOSED));
    if (open.isEmpty()) {
      return;
    }
    Execution execution = open.get();
    var signature = new Signature(received.sender(), received.message().signature());
    if (!run.isGenuine(execution, signature)) {
      throw Refusal.forbidden(
          "the countersignature is not " + received.sender() + "'s over this state");
    }
    execution.signedBy(signature);
    agreements.concludeIfAllSigned(run, execution);
    arbiter.review(run);
  }
}
