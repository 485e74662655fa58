package org.baseline.certificate.instance;

import java.util.List;
import java.util.Optional;
import org.baseline.chain.contracts.InstanceHistory;
import org.baseline.chain.contracts.InstanceHistory.OwnLeaf;
import org.baseline.chain.contracts.InstanceStanding;
import org.baseline.chain.contracts.InstanceStanding.GivenNotice;
import org.baseline.chain.contracts.ProcessShieldContract;
import org.baseline.chain.contracts.ShieldContract;
import org.baseline.chain.rpc.ChainUnavailable;
import org.baseline.zk.field.Fr;

/**
 * What a Shield of format 2 has of one instance.
 *
 * @param leaves its states, in order
 * @param tip a block up to which no state is missing
 */
public record Anchored(List<OwnLeaf> leaves, Optional<GivenNotice> notice, long tip) {
  /** How a state stands to the instance's head. */
  public enum Place {
    ABSENT,
    PASSED,
    /** The head, in a block that a reorg could still undo. */
    SHALLOW,
    HEAD
  }

  public static Anchored read(ShieldContract shield, Fr signersDigest) {
    long tip = shield.evm().tip().block().number();
    // Before the leaves: if the head is frozen by then, they are all that there will be.
    InstanceStanding held =
        new ProcessShieldContract(shield.evm(), shield.address())
            .standing(signersDigest, newest -> newest);
    List<OwnLeaf> leaves = new InstanceHistory(shield, signersDigest).leaves();
    if (!held.head().isZero()
        && leaves.stream().map(OwnLeaf::state).noneMatch(held.head()::equals)) {
      throw new ChainUnavailable("the endpoint has the instance's head, and not its events");
    }
    return new Anchored(
        leaves, held.notice(), leaves.isEmpty() ? tip : Math.max(tip, leaves.getLast().block()));
  }

  /** Whether the head can never move again. */
  public boolean isFrozen() {
    return notice.filter(GivenNotice::isOver).isPresent();
  }

  public Place placeOf(Fr state, int confirmations) {
    if (leaves.stream().map(OwnLeaf::state).noneMatch(state::equals)) {
      return Place.ABSENT;
    }
    if (!leaves.getLast().state().equals(state)) {
      return Place.PASSED;
    }
    return depthOfHead() < confirmations ? Place.SHALLOW : Place.HEAD;
  }

  long depthOfHead() {
    return tip - leaves.getLast().block() + 1;
  }
}
