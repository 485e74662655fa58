package org.baseline.chain.anchoring;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.math.BigInteger;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.logging.Logger;
import org.baseline.chain.contracts.Abi;
import org.baseline.chain.contracts.ContractError;
import org.baseline.chain.contracts.StepWords;
import org.baseline.chain.following.Leaf;
import org.baseline.chain.following.StoredLeaves;
import org.baseline.chain.rpc.Reverted;
import org.baseline.jobs.Jobs;

/** Decides what becomes of an anchor request that cannot be sent as things stand. */
@ApplicationScoped
@Transactional
class Triage {
  private static final Logger LOG = Logger.getLogger(Triage.class.getName());
  private static final Duration PATIENCE_FOR_EARLIER_STEP = Duration.ofHours(1);

  @Inject AnchorRequests requests;
  @Inject StoredLeaves leaves;
  @Inject Jobs jobs;

  /** The instance's head is not one that any of the steps follows. It is ahead, behind or aside. */
  void outOfLine(AnchorRequest stale, List<StepWords> steps, BigInteger head) {
    AnchorRequest request = current(stale);
    Optional<Leaf> headLeaf = leaf(request, head);
    boolean headIsSettled = head.signum() == 0 || headLeaf.filter(Leaf::isFinal).isPresent();
    if (!headIsSettled || leaf(request, steps.getLast().next()).isPresent()) {
      request.postpone();
    } else if (isSpent(request, steps.getFirst().previous(), headLeaf)) {
      fail(request, "the Shield has another successor of the state that this step follows");
    } else if (request.isBlockedLongerThan(PATIENCE_FOR_EARLIER_STEP)) {
      fail(request, "the state that this step follows never reached the Shield");
    } else {
      request.awaitEarlierStep();
    }
  }

  void refused(AnchorRequest stale, Reverted refusal) {
    AnchorRequest request = current(stale);
    if (refusal.error().equals(Optional.of(ContractError.NOT_THE_LAST_STATE))) {
      // Another party has just anchored for this instance; the next look will tell what.
      request.postpone();
    } else {
      fail(request, "the Shield refused it: " + refusal.getMessage());
    }
  }

  void postpone(AnchorRequest stale) {
    current(stale).postpone();
  }

  private boolean isSpent(AnchorRequest request, BigInteger state, Optional<Leaf> head) {
    return head.isPresent()
        && (state.signum() == 0
            || leaf(request, state).filter(leaf -> leaf.index() < head.get().index()).isPresent());
  }

  private void fail(AnchorRequest request, String reason) {
    if (request.isOpen()) {
      request.fail(reason);
      jobs.submit(new FailureAnnouncer.News(request.organizationId(), request.reference(), reason));
      LOG.warning(() -> request.reference() + " cannot be anchored: " + reason);
    }
  }

  private Optional<Leaf> leaf(AnchorRequest request, BigInteger state) {
    return leaves.find(request.shield(), Abi.hex(state));
  }

  private AnchorRequest current(AnchorRequest stale) {
    return requests.lock(stale.organizationId(), stale.id());
  }
}
