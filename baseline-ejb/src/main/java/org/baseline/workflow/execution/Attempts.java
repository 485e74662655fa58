package org.baseline.workflow.execution;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Optional;
import org.baseline.messaging.NotYet;
import org.baseline.platform.Address;
import org.baseline.platform.Refusal;

/** Finds the execution that a message is about. Messages may overtake each other. */
@ApplicationScoped
class Attempts {
  @Inject ExecutionRepository executions;

  /** Empty if a later attempt has made the message moot. */
  Optional<Execution> find(Run run, Attempt attempt, Address proposer) {
    Execution execution =
        executions
            .find(run.organizationId(), attempt.executionId())
            .filter(known -> known.attempt() >= attempt.number())
            .orElseThrow(() -> new NotYet("the proposal has not arrived"));
    if (!execution.instanceId().equals(run.instance().id())
        || !execution.proposer().equals(proposer)) {
      throw Refusal.forbidden(
          "execution " + execution.id() + " is not " + proposer + "'s in this instance");
    }
    return Optional.of(execution).filter(known -> known.attempt() == attempt.number());
  }
}
