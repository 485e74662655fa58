package org.baseline.workflow.execution;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Optional;
import org.baseline.messaging.MessageHandler;
import org.baseline.messaging.Received;

/** Sets aside a proposal that its proposer has taken back. */
@ApplicationScoped
class ClosureReceiver implements MessageHandler<Closure> {
  @Inject Runs runs;
  @Inject Attempts attempts;
  @Inject Closures closures;
  @Inject Journal journal;
  @Inject Arbiter arbiter;

  @Override
  public void handle(Received<Closure> received) {
    Closure closure = received.message();
    Run run = runs.lockFor(received, closure.attempt().instanceId());
    Optional<Execution> open =
        attempts
            .find(run, closure.attempt(), received.sender())
            .filter(each -> each.is(Execution.Phase.PROPOSED));
    if (open.isEmpty()) {
      return;
    }
    if (closure.reason() == null) {
      closures.giveWay(run, open.get());
    } else {
      open.get().reject(closure.reason());
      journal.note(run, open.get());
    }
    arbiter.review(run);
  }
}
