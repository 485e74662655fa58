package org.baseline.workflow.execution;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.function.Function;
import org.baseline.messaging.outbox.Outbox;
import org.baseline.platform.Address;
import org.jspecify.annotations.Nullable;

/** Ends proposals that will not be agreed, and frees those who had signed them. */
@ApplicationScoped
class Closures {
  @Inject Journal journal;
  @Inject Outbox outbox;

  /** A rival has the state. Our own proposal goes back to the queue; another's is set aside. */
  void giveWay(Run run, Execution execution) {
    if (run.isOurs(execution)) {
      tell(run, execution, party -> null);
      execution.requeue();
    } else {
      execution.withdraw();
      execution.explain("it gave way to another proposal, and its proposer may try again");
    }
    journal.note(run, execution);
  }

  /**
   * Ends our own execution for good. A reason may quote the record, so only participants get it.
   */
  void close(Run run, Execution execution, String reason) {
    if (execution.is(Execution.Phase.PROPOSED)) {
      tell(
          run,
          execution,
          party -> run.takesPart(party, execution.step()) ? reason : "a participant rejected it");
    }
    execution.reject(reason);
    journal.note(run, execution);
  }

  private void tell(Run run, Execution execution, Function<Address, @Nullable String> reasonFor) {
    for (Address party : run.otherParties()) {
      if (run.workgroup().roster().includes(party)) {
        outbox.send(
            run.organizationId(),
            party,
            new Closure(Attempt.of(execution), reasonFor.apply(party)));
      }
    }
  }
}
