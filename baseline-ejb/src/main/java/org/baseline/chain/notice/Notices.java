package org.baseline.chain.notice;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.util.UUID;
import org.baseline.chain.ChainLoops;
import org.baseline.chain.contracts.Notice;
import org.baseline.platform.Address;
import org.baseline.platform.Locks;
import org.baseline.platform.Transactions;
import org.baseline.zk.field.Fr;

/** The notices of instances in tracked Shields of format 2. It never calls the chain. */
@ApplicationScoped
@Transactional
public class Notices {
  @Inject NoticeRequests requests;
  @Inject StoredNotices stored;
  @Inject ChainLoops loops;
  @Inject Locks locks;
  @Inject Transactions transactions;

  /**
   * Sees to it that the Shield holds a notice for the instance: this one, unless another is first.
   * What follows is {@link NoticeChanged}, if the node has not seen one yet. Giving it again
   * changes nothing.
   */
  public void give(UUID organizationId, Notice notice, String signature) {
    if (notice.signer(signature).isEmpty()) {
      throw new IllegalArgumentException("the notice is not signed by a signer of its instance");
    }
    requests.addUnlessThere(
        new NoticeRequest(
            organizationId,
            notice.shield(),
            notice.signersDigest().toHex(),
            notice.signers(),
            signature,
            0));
    transactions.afterCommit(() -> loops.wake(ChainLoops.Task.NOTICE));
  }

  /**
   * Whether this node has seen a notice for the instance. After a no, {@link NoticeChanged} waits
   * for the caller's transaction to end, so an instance that is being stored cannot miss both.
   */
  public boolean isKnown(Address shield, Fr signersDigest) {
    lock(shield, signersDigest);
    return stored.has(shield, signersDigest.toHex());
  }

  void awaitThoseWhoAsked(Address shield, Fr signersDigest) {
    lock(shield, signersDigest);
  }

  private void lock(Address shield, Fr signersDigest) {
    locks.acquire("notice for " + signersDigest.toHex() + " in " + shield);
  }
}
