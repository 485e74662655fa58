package org.baseline.chain.anchoring;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.math.BigInteger;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.logging.Logger;
import org.baseline.chain.contracts.Abi;
import org.baseline.chain.contracts.ContractError;
import org.baseline.chain.contracts.InstanceStanding;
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
  private static final String TOO_LATE =
      "a party gave notice, and the period of notice ended before the step reached the Shield";

  /**
   * Another party has just anchored for the instance, or its notice has ended in a block that is
   * not final. A later look will tell what stands.
   */
  private static final Set<ContractError> PASSING =
      Set.of(ContractError.NOT_THE_LAST_STATE, ContractError.FROZEN);

  @Inject AnchorRequests requests;
  @Inject StoredLeaves leaves;
  @Inject Jobs jobs;

  /** The instance's head is not one that any of the steps follows. It is ahead, behind or aside. */
  void outOfLine(AnchorRequest stale, StoredSteps steps, InstanceStanding standing) {
    AnchorRequest request = current(stale);
    BigInteger head = standing.head().toBigInteger();
    Optional<Leaf> headLeaf = leaf(request, head);
    boolean headIsSettled = head.signum() == 0 || headLeaf.filter(Leaf::isFinal).isPresent();
    if (!headIsSettled || leaf(request, steps.last().next()).isPresent()) {
      request.postpone();
    } else if (isSpent(request, steps.start(), headLeaf)) {
      fail(request, "the Shield has another successor of the state that this step follows");
    } else if (standing.isFrozen()) {
      fail(request, TOO_LATE);
    } else if (request.isBlockedLongerThan(PATIENCE_FOR_EARLIER_STEP)
        && !requests.hasOpenPartBefore(request, Abi.hex(steps.start()))) {
      fail(request, "the state that this step follows never reached the Shield");
    } else {
      request.awaitEarlierStep();
    }
  }

  /** The instance's last head is final, and some of the steps come after it. */
  void frozenOut(AnchorRequest stale) {
    fail(current(stale), TOO_LATE);
  }

  void refused(AnchorRequest stale, Reverted refusal) {
    AnchorRequest request = current(stale);
    if (refusal.error().filter(PASSING::contains).isPresent()) {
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
    return leaves.find(request.shield(), request.signersDigest(), Abi.hex(state));
  }

  private AnchorRequest current(AnchorRequest stale) {
    return requests.lock(stale.organizationId(), stale.id());
  }
}
