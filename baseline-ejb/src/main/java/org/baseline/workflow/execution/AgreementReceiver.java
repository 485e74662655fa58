package org.baseline.workflow.execution;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import org.baseline.messaging.MessageHandler;
import org.baseline.messaging.Received;
import org.baseline.platform.Refusal;

/** Takes an execution as agreed once it has seen every party's signature for itself. */
@ApplicationScoped
class AgreementReceiver implements MessageHandler<Agreement> {
  @Inject Runs runs;
  @Inject Attempts attempts;
  @Inject Agreements agreements;
  @Inject Arbiter arbiter;

  @Override
  public void handle(Received<Agreement> received) {
    Agreement agreement = received.message();
    Run run = runs.lockFor(received, agreement.attempt().instanceId());
    Execution execution =
        attempts
            .find(run, agreement.attempt(), received.sender())
            .filter(known -> known.isSignedBy(run.self()))
            .orElseThrow(
                () -> Refusal.forbidden("an agreement came for an attempt that we did not sign"));
    for (Signature signature : agreement.signatures()) {
      if (!execution.isSignedBy(signature.party()) && run.isGenuine(execution, signature)) {
        execution.signedBy(signature);
      }
    }
    if (!run.instance().parties().stream().allMatch(execution::isSignedBy)) {
      throw Refusal.forbidden(
          "the agreement on execution " + execution.id() + " lacks a party's signature");
    }
    if (execution.wasAgreed()) {
      return;
    }
    if (!run.isNext(execution)) {
      throw Refusal.conflict("execution " + execution.id() + " is a second successor of one state");
    }
    agreements.apply(run, execution);
    arbiter.review(run);
  }
}
