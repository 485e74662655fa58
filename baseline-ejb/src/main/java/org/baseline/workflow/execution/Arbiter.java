package org.baseline.workflow.execution;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.baseline.jobs.Jobs;
import org.baseline.messaging.outbox.Outbox;

/**
 * Decides what happens next to an instance, after any change to its executions.
 *
 * <p>This organization backs one successor of a state at a time. Among rival proposals the one
 * whose proposer has the lowest address goes first. A proposer signs last, so the loser can always
 * take its proposal back, and whoever had signed that one is free again when it hears so.
 */
@ApplicationScoped
public class Arbiter {
  @Inject ExecutionRepository executions;
  @Inject Closures closures;
  @Inject Pen pen;
  @Inject Outbox outbox;
  @Inject Jobs jobs;

  public void review(Run run) {
    List<Execution> open = executions.open(run.instance());
    List<Execution> proposed =
        open.stream().filter(each -> each.is(Execution.Phase.PROPOSED)).toList();
    if (proposed.isEmpty()) {
      if (!open.isEmpty()) {
        jobs.submit(new QueueProver.ProveNext(run.organizationId(), run.instance().id()));
      }
      return;
    }
    Execution first = Collections.min(proposed, Comparator.comparing(Execution::proposer));
    if (run.isOurs(first) || proposed.stream().anyMatch(each -> each.isSignedBy(run.self()))) {
      return;
    }
    proposed.stream().filter(run::isOurs).forEach(ours -> closures.giveWay(run, ours));
    if (!first.awaitsApproval()) {
      outbox.send(
          run.organizationId(),
          first.proposer(),
          new Countersignature(Attempt.of(first), pen.sign(run, first).value()));
    }
  }
}
