package org.baseline.workflow.execution;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.util.Optional;
import org.baseline.chain.contracts.Shields;
import org.baseline.chain.contracts.Transition;
import org.baseline.chain.following.Leaf;
import org.baseline.chain.following.LeafChanged;
import org.baseline.chain.following.Leaves;
import org.baseline.messaging.NotYet;
import org.baseline.platform.Address;
import org.baseline.platform.Transactions;
import org.baseline.zk.field.Fr;

/** Brings executions in line with what this node has itself seen on chain. */
@ApplicationScoped
public class ShieldListener {
  @Inject Runs runs;
  @Inject ExecutionRepository executions;
  @Inject Agreements agreements;
  @Inject Anchorer anchorer;
  @Inject Arbiter arbiter;
  @Inject Journal journal;
  @Inject Leaves leaves;
  @Inject Shields shields;
  @Inject Transactions transactions;

  void onLeaves(@Observes LeafChanged change) {
    change
        .commitments()
        .forEach(leaf -> transactions.inNewTransaction(() -> onLeaf(change.shield(), leaf)));
  }

  private void onLeaf(Address shield, Fr commitment) {
    for (var found : executions.leadingTo(commitment)) {
      Run run = runs.lock(found.organizationId(), found.instanceId());
      Execution execution = executions.get(found.organizationId(), found.executionId());
      if (run.workflow().contracts().shield().equals(shield)) {
        follow(run, execution, leaves.find(shield, commitment));
      }
    }
  }

  /** For an execution that came to us after its leaf may have. */
  public void lookUp(Run run, Execution execution) {
    follow(
        run,
        execution,
        leaves.find(run.workflow().contracts().shield(), execution.claim().orElseThrow().next()));
  }

  private void follow(Run run, Execution execution, Optional<Leaf> leaf) {
    if (leaf.isPresent() && provesAgreement(run, execution)) {
      agreements.apply(run, execution);
      arbiter.review(run);
    }
    if (!execution.wasAgreed()) {
      return;
    }
    Execution.Status before = execution.status();
    if (leaf.isPresent()) {
      if (!leaf.get().txHash().equals(execution.txHash())) {
        requireReachedOnChain(run, execution);
      }
      execution.seenOnChain(leaf.get().index(), leaf.get().txHash(), leaf.get().isFinal());
    } else if (execution.leafIndex() != null) {
      execution.droppedFromChain();
    }
    if (execution.status() != before) {
      journal.note(run, execution);
      anchorer.consider(run);
    }
  }

  /**
   * Only its proof ties a leaf to an instance, so whoever can forge one can plant any leaf under
   * signers of its own. The instance's head moves only with our signature.
   */
  private void requireReachedOnChain(Run run, Execution execution) {
    Transition transition = run.transitionOf(execution);
    Fr head = shields.head(transition.shield(), transition.signersDigest());
    if (!head.equals(transition.next())
        && executions.leadingTo(run.instance(), head).stream()
            .noneMatch(
                later -> later.position() > execution.position() && later.isSignedBy(run.self()))) {
      throw new NotYet(
          "the Shield has the leaf of execution " + execution.id() + ", but not in its instance");
    }
  }

  /** The Shield demands every signature, so it settles what the proposer has not told us. */
  private boolean provesAgreement(Run run, Execution execution) {
    if (execution.wasAgreed() || !execution.isSignedBy(run.self()) || !run.isNext(execution)) {
      return false;
    }
    Transition transition = run.transitionOf(execution);
    return shields.head(transition.shield(), transition.signersDigest()).equals(transition.next());
  }
}
