package org.baseline.claims.attestation;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.baseline.chain.anchoring.Roots;
import org.baseline.chain.contracts.RootContract;
import org.baseline.chain.following.Reorganized;
import org.baseline.chain.rpc.Chain;
import org.baseline.claims.ObjectRepository;
import org.baseline.claims.StoredObject;
import org.baseline.claims.VerificationObjects;
import org.baseline.platform.Locks;
import org.baseline.platform.Loops;
import org.baseline.platform.NodeStarted;
import org.baseline.platform.NodeStarting;
import org.baseline.platform.Recheck;
import org.baseline.platform.Setting;
import org.baseline.platform.Transactions;
import org.jspecify.annotations.Nullable;

/**
 * Gathers new objects into batches and sees each batch's root onto the chain. All that it needs to
 * know is in the objects' rows, so any instance can carry on.
 */
@ApplicationScoped
public class BatchAnchorer {
  private static final String LOCK = "anchoring of verification objects";

  @Inject ObjectRepository stored;
  @Inject VerificationObjects objects;
  @Inject Roots roots;
  @Inject Chain chain;
  @Inject Locks locks;
  @Inject Loops loops;
  @Inject Transactions transactions;

  private final Recheck table = new Recheck(Duration.ofSeconds(30));

  public static @Nullable AnchoringPhase phase() {
    Setting setting = Setting.CLAIMS_ANCHORING_PHASE;
    return setting
        .optional()
        .map(_ -> setting.as("SHADOW, TESTNET or MAINNET", AnchoringPhase::valueOf))
        .orElse(null);
  }

  void checkSettings(@Observes NodeStarting starting) {
    phase();
    if (!Setting.CLAIMS_ANCHOR_INTERVAL.duration().isPositive()) {
      throw Setting.CLAIMS_ANCHOR_INTERVAL.wrong("must be longer than zero");
    }
  }

  void start(@Observes NodeStarted started) {
    loops.start(
        "anchoring verification objects",
        Setting.CLAIMS_ANCHOR_INTERVAL.duration(),
        () -> table.runIfDue(this::makeRound));
  }

  /** The next round will have work, if the current transaction commits. */
  public void expectWork() {
    transactions.afterCommit(table::now);
  }

  void afterReorg(@Observes Reorganized reorg) {
    expectWork();
  }

  private void makeRound() {
    boolean more = true;
    while (more) {
      more = transactions.inNewTransaction(this::formBatch) == Batch.CAPACITY;
    }
    Optional<RuntimeException> failure =
        transactions.inNewTransaction(stored::unanchoredRoots).stream()
            .map(this::advance)
            .flatMap(Optional::stream)
            .reduce((first, _) -> first);
    if (failure.isPresent()) {
      throw failure.get();
    }
    reopenUndone();
  }

  private int formBatch() {
    locks.acquire(LOCK);
    List<StoredObject> waiting = stored.unbatched(Batch.CAPACITY);
    var batch = new Batch(waiting.stream().map(StoredObject::voId).toList());
    for (int i = 0; i < waiting.size(); i++) {
      StoredObject object = waiting.get(i);
      object.advance(object.anchoring().batched(batch.proof(i)));
      objects.announceUpdate(object);
    }
    return waiting.size();
  }

  /** Gives the failure instead of throwing it, so that every batch gets its turn and its status. */
  private Optional<RuntimeException> advance(String root) {
    table.now();
    try {
      roots
          .anchor(root)
          .ifPresentOrElse(
              anchor -> settle(root, anchor),
              () -> turn(root, AnchoringStatus.FAILED, AnchoringStatus.PENDING));
      return Optional.empty();
    } catch (RuntimeException e) {
      turn(root, AnchoringStatus.PENDING, AnchoringStatus.FAILED);
      return Optional.of(e);
    }
  }

  /** A reorg undoes the newest anchors first, so the first that still stands ends the search. */
  private void reopenUndone() {
    Optional<Anchoring> last =
        transactions.inNewTransaction(stored::lastAnchored).map(StoredObject::anchoring);
    if (last.isPresent()) {
      String root = Objects.requireNonNull(last.get().inclusionProof()).root();
      if (!roots.stands(root, Objects.requireNonNull(last.get().blockNumber()))) {
        turn(root, AnchoringStatus.ANCHORED, AnchoringStatus.PENDING);
        table.now();
        reopenUndone();
      }
    }
  }

  private void settle(String root, RootContract.Anchor anchor) {
    long chainId = chain.id();
    change(
        root,
        List.of(AnchoringStatus.PENDING, AnchoringStatus.FAILED),
        before ->
            before.anchored(
                chainId, RootContract.ADDRESS, anchor.block(), anchor.txHash(), anchor.time()));
  }

  private void turn(String root, AnchoringStatus from, AnchoringStatus to) {
    change(root, List.of(from), before -> before.waiting(to));
  }

  private void change(String root, List<AnchoringStatus> from, UnaryOperator<Anchoring> change) {
    transactions.inNewTransaction(
        () -> {
          locks.acquire(LOCK);
          for (StoredObject object : stored.inBatch(root, from)) {
            object.advance(change.apply(object.anchoring()));
            objects.announceUpdate(object);
          }
        });
  }
}
