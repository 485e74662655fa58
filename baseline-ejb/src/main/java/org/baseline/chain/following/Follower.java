package org.baseline.chain.following;

import static java.util.stream.Collectors.groupingBy;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.baseline.chain.ChainLoops;
import org.baseline.chain.contracts.InstanceEvent;
import org.baseline.chain.contracts.ShieldContract;
import org.baseline.chain.rpc.BlockId;
import org.baseline.chain.rpc.Chain;
import org.baseline.chain.rpc.ChainUnavailable;
import org.baseline.chain.rpc.Evm;
import org.baseline.chain.rpc.Reverted;
import org.baseline.chain.sending.TransactionBroadcaster;
import org.baseline.platform.Address;
import org.baseline.platform.Recheck;
import org.baseline.platform.Transactions;
import org.jspecify.annotations.Nullable;
import org.web3j.protocol.core.methods.response.Log;

/**
 * Reads the tracked Shields' events. It keeps nothing that matters in memory: a change counts only
 * if it starts from the stored cursor, so a restart or an outage misses nothing. Blocks that bring
 * nothing are stored only now and then.
 */
@ApplicationScoped
public class Follower {

  @Inject Chain chain;
  @Inject ChainHealth health;
  @Inject TreeWriter treeWriter;
  @Inject TransactionBroadcaster broadcaster;
  @Inject Checkpoints checkpoints;
  @Inject StoredLeaves leaves;

  @Inject ChainLoops loops;
  @Inject Transactions transactions;

  /** Halved whenever the provider declines a range; it then creeps back up to the setting. */
  private long range = Integer.MAX_VALUE;

  private final Recheck stored = new Recheck();
  private Position position = new Position(Optional.empty(), List.of(), Optional.empty());
  private volatile boolean mustStore;

  /** The newest tip that was read and found to bring nothing. */
  private @Nullable BlockId passedOver;

  public void expectWork() {
    stored.now();
  }

  public void storeNextTip() {
    mustStore = true;
  }

  public void catchUp() {
    stored.runIfDue(
        () -> {
          position = treeWriter.position();
          mustStore = true;
        });
    Evm.Tip tip = health.readTip();
    if (!mustStore && tip.block().equals(passedOver)) {
      return;
    }
    Optional<BlockId> abandoned = position.cursor().filter(cursor -> !leadsTo(tip, cursor));
    if (abandoned.isPresent()) {
      stored.now();
      retreat(abandoned.get(), tip.block());
      return;
    }
    long height = tip.block().number();
    List<Finding> findings = read(position.shields(), height);
    if (findings.isEmpty() && position.cursor().equals(Optional.of(tip.block()))) {
      mustStore = false;
    } else if (mustStore || position.isChangedBy(findings, height, chain.lastFinal(height))) {
      store(tip.block(), findings);
    } else {
      passedOver = tip.block();
      health.readWithoutStoring(height);
    }
  }

  private void store(BlockId tip, List<Finding> findings) {
    // With the tip in place before and after, all that was read in between is of one fork.
    if (chain.evm().isCanonical(tip)) {
      TreeWriter.Progress progress = treeWriter.advance(position.cursor(), tip, findings);
      position = progress.position();
      mustStore = false;
      passedOver = null;
      health.readWithoutStoring(0);
      if (progress.behind()) {
        loops.hurry(ChainLoops.Task.FOLLOW);
      }
    }
  }

  private boolean leadsTo(Evm.Tip tip, BlockId cursor) {
    return tip.block().equals(cursor)
        || tip.parentHash().equals(cursor.hash())
        || (cursor.number() < tip.block().number() && chain.evm().isCanonical(cursor));
  }

  private void retreat(BlockId cursor, BlockId tip) {
    // An endpoint that is merely behind has not contradicted anything.
    boolean seenBefore = knownBlockBelow(tip.number() + 1).filter(tip::equals).isPresent();
    if (seenBefore || chain.evm().isSyncing() || chain.evm().isCanonical(cursor)) {
      return;
    }
    Optional<BlockId> shared = knownBlockBelow(Math.min(cursor.number(), tip.number() + 1));
    while (shared.isPresent() && !chain.evm().isCanonical(shared.get())) {
      shared = knownBlockBelow(shared.get().number());
    }
    broadcaster.reopenUndone();
    treeWriter.rollBack(cursor, shared);
    health.readWithoutStoring(0);
    loops.wake(ChainLoops.Task.ANCHOR);
    loops.wake(ChainLoops.Task.NOTICE);
    loops.wake(ChainLoops.Task.FOLLOW);
  }

  /** Beyond the trail of checkpoints, the leaves' own blocks show where the fork began. */
  private Optional<BlockId> knownBlockBelow(long number) {
    return transactions.inNewTransaction(
        () -> checkpoints.newestBelow(number).or(() -> leaves.newestBlockBelow(number)));
  }

  /** Shields that are equally far share a query. One that is behind does not hold up the rest. */
  private List<Finding> read(List<TrackedShield> shields, long tip) {
    var findings = new ArrayList<Finding>();
    shields.stream()
        .collect(groupingBy(TrackedShield::scannedTo))
        .forEach(
            (scannedTo, group) -> {
              if (scannedTo.isEmpty()) {
                group.forEach(shield -> findings.add(locate(shield)));
              } else if (scannedTo.get() < tip) {
                findings.addAll(scan(group, scannedTo.get() + 1, tip));
              }
            });
    return findings;
  }

  private Finding locate(TrackedShield shield) {
    var contract = new ShieldContract(chain.evm(), shield.address());
    try {
      return new Finding.Located(shield, contract.treeHeight(), contract.firstBlock());
    } catch (Reverted | IllegalArgumentException | ChainUnavailable e) {
      return new Finding.Unreadable(shield, String.valueOf(e.getMessage()));
    }
  }

  private List<Finding> scan(List<TrackedShield> shields, long from, long tip) {
    List<Address> addresses = shields.stream().map(TrackedShield::address).toList();
    range = Math.min(range + range / 16 + 1, chain.settings().logRange());
    while (true) {
      long to = Math.min(tip, from + range - 1);
      long asked = range;
      // Narrowed beforehand, so that an answer that is too slow or too large narrows it as well.
      range = from < to ? (to - from + 1) / 2 : asked;
      Optional<List<Log>> logs =
          chain.evm().logs(addresses, InstanceEvent.WITH_INSERTIONS, from, to);
      if (logs.isPresent()) {
        range = asked;
        return deal(logs.get(), shields, to);
      }
    }
  }

  private static List<Finding> deal(List<Log> logs, List<TrackedShield> shields, long to) {
    Map<Address, List<Log>> byShield =
        logs.stream().collect(groupingBy(log -> new Address(log.getAddress())));
    return shields.stream()
        .<Finding>map(
            shield ->
                new Finding.Scanned(shield, to, byShield.getOrDefault(shield.address(), List.of())))
        .toList();
  }
}
