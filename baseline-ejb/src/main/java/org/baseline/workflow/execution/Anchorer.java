package org.baseline.workflow.execution;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import org.baseline.chain.anchoring.Anchors;
import org.baseline.chain.contracts.SignedStep;
import org.baseline.platform.Loops;
import org.baseline.platform.NodeStarted;
import org.baseline.platform.Setting;
import org.baseline.platform.Transactions;
import org.baseline.zk.groth16.Proof;

/**
 * Sends agreed steps to the Shield. Each proposer sends its own, in the instance's order; any party
 * sends what is still missing after a grace period, so no one party can keep a step off the chain.
 */
@ApplicationScoped
class Anchorer {
  private static final Duration SWEEP_EVERY = Duration.ofSeconds(2);
  private static final int SWEEP_LIMIT = 500;

  @Inject Runs runs;
  @Inject ExecutionRepository executions;
  @Inject Anchors anchors;
  @Inject Transactions transactions;
  @Inject Loops loops;

  void consider(Run run) {
    List<Execution> waiting = executions.with(run.instance(), Execution.Phase.AGREED);
    List<Execution> due = due(run, waiting);
    Instant deadline = Instant.now().plus(Setting.WORKFLOW_ANCHOR_GRACE.duration());
    due.forEach(execution -> execution.expectOnChainBy(deadline));
    // Behind a step that is in flight, ours would revert; its leaf brings us back here.
    send(
        run,
        waiting,
        due.stream().takeWhile(each -> run.isOurs(each) && !each.anchorRequested()).toList());
  }

  /** Sends all that is due, whoever proposed it. */
  void takeOver(Run run) {
    List<Execution> waiting = executions.with(run.instance(), Execution.Phase.AGREED);
    waiting.forEach(Execution::stopExpecting);
    send(run, waiting, due(run, waiting));
  }

  void startSweeping(@Observes NodeStarted started) {
    loops.start("overdue anchors", SWEEP_EVERY, this::sweep);
  }

  private void sweep() {
    for (var overdue :
        transactions.inNewTransaction(() -> executions.overdue(Instant.now(), SWEEP_LIMIT))) {
      transactions.inNewTransaction(
          () -> takeOver(runs.lock(overdue.organizationId(), overdue.instanceId())));
    }
  }

  /**
   * The executions that require finality and may have it. A step whose latest record breaks a
   * finality requirement holds back all from there on, since the chain takes steps in order.
   */
  private static List<Execution> due(Run run, List<Execution> waiting) {
    var holding = new TreeSet<Integer>();
    var due = new ArrayList<Execution>();
    for (Execution execution : waiting) {
      if (execution.holdsFinality()) {
        holding.add(execution.step());
      } else {
        holding.remove(execution.step());
      }
      if (!holding.isEmpty() && execution.reason() == null) {
        execution.explain(
            "anchoring is held back by a finality requirement of "
                + run.blueprint().step(holding.first()).name());
      }
      if (holding.isEmpty() && run.blueprint().step(execution.step()).requireFinality()) {
        due.add(execution);
      }
    }
    return due;
  }

  private void send(Run run, List<Execution> waiting, List<Execution> due) {
    if (due.stream().allMatch(Execution::anchorRequested)) {
      return;
    }
    due.forEach(Execution::requestAnchoring);
    Execution last = due.getLast();
    anchors.submit(
        run.organizationId(),
        last.id(),
        waiting.stream()
            .filter(each -> each.position() <= last.position())
            .map(each -> signedStep(run, each))
            .toList());
  }

  private static SignedStep signedStep(Run run, Execution execution) {
    return new SignedStep(
        run.transitionOf(execution),
        Proof.fromHex(execution.claim().orElseThrow().proof()),
        execution.signatures().stream().map(Signature::value).toList());
  }
}
