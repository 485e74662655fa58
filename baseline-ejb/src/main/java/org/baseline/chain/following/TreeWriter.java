package org.baseline.chain.following;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.logging.Logger;
import java.util.stream.Collectors;
import java.util.stream.Gatherers;
import org.baseline.chain.anchoring.AnchorRequests;
import org.baseline.chain.contracts.InstanceEvent;
import org.baseline.chain.notice.NoticeAnnouncer;
import org.baseline.chain.notice.StoredNotices;
import org.baseline.chain.rpc.BlockId;
import org.baseline.chain.rpc.Chain;
import org.baseline.jobs.Jobs;
import org.baseline.platform.Address;
import org.baseline.platform.Locks;
import org.baseline.platform.Sql;
import org.baseline.zk.field.Fr;
import org.web3j.protocol.core.methods.response.Log;

/**
 * The only writer of the stored trees. Each change names the cursor that it started from and is
 * dropped if another instance has moved that since, so all instances may follow at once.
 */
@ApplicationScoped
@Transactional
class TreeWriter {
  /**
   * @param behind whether a Shield got further and is still behind the tip
   */
  record Progress(Position position, boolean behind) {}

  private static final Logger LOG = Logger.getLogger(TreeWriter.class.getName());
  private static final long BEFORE_ALL_BLOCKS = -1;
  private static final int LEAVES_PER_JOB = 32;

  @Inject Chain chain;
  @Inject Checkpoints checkpoints;
  @Inject TrackedShields tracked;
  @Inject StoredLeaves stored;
  @Inject Leaves leaves;
  @Inject StoredNotices notices;
  @Inject AnchorRequests requests;
  @Inject Jobs jobs;
  @Inject Locks locks;
  @Inject Sql sql;
  @Inject Event<Reorganized> reorgs;

  Position position() {
    sql.beginNow();
    return new Position(checkpoints.cursor(), tracked.toFollow(), oldestBlockOf(stored.notFinal()));
  }

  Progress advance(Optional<BlockId> cursor, BlockId tip, List<Finding> findings) {
    if (!isAt(cursor)) {
      return new Progress(position(), false);
    }
    if (!cursor.equals(Optional.of(tip))) {
      checkpoints.advanceTo(tip);
      checkpoints.shortenTrail(cursor.map(BlockId::number).orElse(0L), tip.number());
    }
    var byAddress =
        tracked.all().stream().collect(Collectors.toMap(TrackedShield::address, s -> s));
    var changed = new ArrayList<Leaf>();
    boolean behind = false;
    for (Finding finding : findings) {
      TrackedShield shield = byAddress.get(finding.shield().address());
      if (shield != null && shield.scannedTo().equals(finding.shield().scannedTo())) {
        behind |= apply(shield, finding, tip.number(), changed);
      }
    }
    long lastFinal = chain.lastFinal(tip.number());
    var unsettled = new ArrayList<>(stored.notFinal());
    List<Leaf> ripe = unsettled.stream().filter(leaf -> leaf.blockNumber() <= lastFinal).toList();
    if (!ripe.isEmpty()) {
      stored.makeFinalUpTo(lastFinal);
      requests.closeThoseThatAreFinal();
      changed.addAll(ripe);
      unsettled.removeIf(leaf -> leaf.blockNumber() <= lastFinal);
    }
    announce(changed);
    return new Progress(
        new Position(Optional.of(tip), tracked.toFollow(), oldestBlockOf(unsettled)), behind);
  }

  private static Optional<Long> oldestBlockOf(List<Leaf> some) {
    return some.stream().map(Leaf::blockNumber).min(Long::compare);
  }

  /** Forgets all that came after the last block that both forks are known to share. */
  void rollBack(BlockId cursor, Optional<BlockId> shared) {
    if (!isAt(Optional.of(cursor))) {
      return;
    }
    long block = shared.map(BlockId::number).orElse(BEFORE_ALL_BLOCKS);
    checkpoints.removeAfter(block);
    // Without a cursor, a second reorg could take the remaining leaves unnoticed.
    shared.filter(_ -> checkpoints.cursor().isEmpty()).ifPresent(checkpoints::advanceTo);
    List<Leaf> dropped =
        tracked.all().stream().flatMap(shield -> rewind(shield, block).stream()).toList();
    announce(dropped);
    reorgs.fire(new Reorganized());
    long wereFinal = dropped.stream().filter(Leaf::isFinal).count();
    LOG.warning(
        "the chain reorganized below block %d; %d leaves are dropped, of which %d were final"
            .formatted(cursor.number() + 1, dropped.size(), wereFinal));
  }

  /** Deletes a Shield's leaves and notices, unless someone still watches it. */
  void prune(Address shield) {
    lock();
    if (!tracked.isWatched(shield)) {
      stored.removeAfter(shield, BEFORE_ALL_BLOCKS);
      notices.removeAfter(shield, BEFORE_ALL_BLOCKS);
      tracked.find(shield).ifPresent(unwatched -> unwatched.rewindTo(BEFORE_ALL_BLOCKS));
    }
  }

  private boolean apply(TrackedShield shield, Finding finding, long tip, List<Leaf> changed) {
    switch (finding) {
      case Finding.Located(_, int height, long firstBlock) ->
          shield.begin(height, Math.min(firstBlock - 1, tip));
      case Finding.Unreadable(_, String reason) -> {
        pause(shield, reason);
        return false;
      }
      case Finding.Scanned(_, long toBlock, List<Log> logs) -> {
        Growth grown;
        try {
          grown =
              logs.isEmpty()
                  ? Growth.NONE
                  : Growth.of(shield.address(), leaves.treeOf(shield), logs);
        } catch (IllegalArgumentException disagreement) {
          // Most likely the provider left out a log, so read again from the last sure leaf.
          long sure =
              stored.lastFinal(shield.address()).map(Leaf::blockNumber).orElse(BEFORE_ALL_BLOCKS);
          changed.addAll(rewind(shield, sure));
          pause(shield, String.valueOf(disagreement.getMessage()));
          return false;
        }
        grown.leaves().forEach(stored::add);
        changed.addAll(grown.leaves());
        for (InstanceEvent.NoticeGiven notice : grown.notices()) {
          notices.add(shield.address(), notice.signersDigest().toHex(), notice.block());
          announceNotice(shield.address(), notice.signersDigest());
        }
        shield.reached(toBlock);
      }
    }
    return shield.scannedTo().orElseThrow() < tip;
  }

  private List<Leaf> rewind(TrackedShield shield, long block) {
    List<Leaf> dropped = stored.after(shield.address(), block);
    if (!dropped.isEmpty()) {
      requests.reopenThoseAfter(shield.address(), block);
      stored.removeAfter(shield.address(), block);
    }
    notices
        .removeAfter(shield.address(), block)
        .forEach(signersDigest -> announceNotice(shield.address(), Fr.fromHex(signersDigest)));
    shield.rewindTo(block);
    return dropped;
  }

  private static void pause(TrackedShield shield, String reason) {
    if (!shield.fault().equals(Optional.of(reason))) {
      LOG.warning(() -> "the Shield " + shield.address() + " cannot be followed: " + reason);
    }
    shield.pause(reason);
  }

  private void announce(List<Leaf> changed) {
    changed.stream()
        .collect(Collectors.groupingBy(Leaf::shield))
        .forEach(
            (shield, itsLeaves) -> {
              if (tracked.servesAWorkflow(shield)) {
                itsLeaves.stream()
                    .map(leaf -> Fr.fromHex(leaf.commitment()))
                    .distinct()
                    .gather(Gatherers.windowFixed(LEAVES_PER_JOB))
                    .forEach(some -> jobs.submitLocally(new LeafAnnouncer.News(shield, some)));
              }
            });
  }

  private void announceNotice(Address shield, Fr signersDigest) {
    if (tracked.servesAWorkflow(shield)) {
      jobs.submitLocally(new NoticeAnnouncer.News(shield, signersDigest));
    }
  }

  private boolean isAt(Optional<BlockId> cursor) {
    lock();
    return checkpoints.cursor().equals(cursor);
  }

  private void lock() {
    locks.acquire("chain mirror");
  }
}
