package org.baseline.chain.anchoring;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.util.List;
import java.util.UUID;
import org.baseline.chain.ChainLoops;
import org.baseline.chain.contracts.Abi;
import org.baseline.chain.contracts.CircuitKeys;
import org.baseline.chain.contracts.SignedStep;
import org.baseline.chain.contracts.Transition;
import org.baseline.platform.Transactions;

/** Takes agreed steps and sees to it that their Shield gets them. */
@ApplicationScoped
public class Anchors {
  @Inject AnchorRequests requests;
  @Inject CircuitKeys keys;
  @Inject ChainLoops loops;
  @Inject Transactions transactions;

  /**
   * Queues steps of one instance, in a Shield that is tracked. Those that it already has are left
   * out. What follows is {@code LeafChanged} for each, or {@link AnchorFailed} with the reference.
   *
   * <p>A Shield of format 2 must have been deployed or checked by this node. It checks the last
   * step, those that are not skippable, and now and then one of a very long run.
   */
  @Transactional
  public void submit(UUID organizationId, UUID reference, List<SignedStep> consecutiveSteps) {
    List<Transition> transitions = consecutiveSteps.stream().map(SignedStep::transition).toList();
    for (int i = 1; i < transitions.size(); i++) {
      if (!transitions.get(i).follows(transitions.get(i - 1))) {
        throw new IllegalArgumentException("step " + i + " does not follow the one before it");
      }
    }
    Transition last = transitions.getLast();
    if (last.trail() != null) {
      requireKeysFor(transitions);
    }
    for (StoredSteps part : StoredSteps.of(consecutiveSteps)) {
      requests.add(
          new AnchorRequest(
              organizationId,
              reference,
              last.shield(),
              last.signersDigest().toHex(),
              Abi.hex(part.last().next()),
              part.write()));
    }
    transactions.afterCommit(() -> loops.wake(ChainLoops.Task.ANCHOR));
  }

  private void requireKeysFor(List<Transition> transitions) {
    long count = keys.count(transitions.getFirst().shield());
    for (Transition each : transitions) {
      if (each.step() < 0 || each.step() >= count) {
        throw new IllegalArgumentException(
            "this node has no key for circuit " + each.step() + " of the Shield " + each.shield());
      }
    }
  }
}
