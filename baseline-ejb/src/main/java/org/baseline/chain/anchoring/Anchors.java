package org.baseline.chain.anchoring;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.util.List;
import java.util.UUID;
import org.baseline.chain.ChainLoops;
import org.baseline.chain.contracts.SignedStep;
import org.baseline.chain.contracts.Transition;
import org.baseline.platform.Transactions;

/** Takes agreed steps and sees to it that their Shield gets them. */
@ApplicationScoped
public class Anchors {
  @Inject AnchorRequests requests;
  @Inject ChainLoops loops;
  @Inject Transactions transactions;

  /**
   * Queues steps of one instance, in a Shield that is tracked. Those that it already has are
   * skipped. What follows is {@code LeafChanged} for each, or {@link AnchorFailed} with the
   * reference.
   */
  @Transactional
  public void submit(UUID organizationId, UUID reference, List<SignedStep> consecutiveSteps) {
    for (int i = 1; i < consecutiveSteps.size(); i++) {
      if (!follows(
          consecutiveSteps.get(i).transition(), consecutiveSteps.get(i - 1).transition())) {
        throw new IllegalArgumentException("step " + i + " does not follow the one before it");
      }
    }
    Transition last = consecutiveSteps.getLast().transition();
    requests.add(
        new AnchorRequest(
            organizationId,
            reference,
            last.shield(),
            last.signersDigest().toHex(),
            last.next().toHex(),
            StoredSteps.write(consecutiveSteps.stream().map(SignedStep::words).toList())));
    transactions.afterCommit(() -> loops.wake(ChainLoops.Task.ANCHOR));
  }

  private static boolean follows(Transition later, Transition earlier) {
    return later.previous().equals(earlier.next())
        && later.signersDigest().equals(earlier.signersDigest())
        && later.shield().equals(earlier.shield());
  }
}
