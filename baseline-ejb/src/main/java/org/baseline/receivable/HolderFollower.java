package org.baseline.receivable;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.baseline.chain.contracts.ReceivablesContract;
import org.baseline.chain.rpc.BlockId;
import org.baseline.chain.rpc.Chain;
import org.baseline.chain.rpc.Evm;
import org.baseline.platform.Address;
import org.baseline.platform.Transactions;
import org.baseline.workflow.execution.InstanceRepository;
import org.jspecify.annotations.Nullable;

/**
 * Learns from the chain's final blocks who holds each token. A transfer's event only marks its
 * receivable as unread, and the holder is then asked of the contract. So a new receivable, an
 * outage, a restored backup and a deep reorg all take the same way, and none needs old events.
 */
@ApplicationScoped
class HolderFollower {
  private static final int READ_AT_ONCE = 64;

  /** Blocks with no transfer are stored only once there are so many. */
  private static final int QUIET_BLOCKS = 64;

  /** After the next round was due. It outlasts a call that times out. */
  private static final Duration TRUSTED_FOR = Duration.ofSeconds(30);

  @Inject Clock clock;
  @Inject Chain chain;
  @Inject HoldingReader holdings;
  @Inject ReceivableRepository stored;
  @Inject TransferCursor cursor;
  @Inject InstanceRepository instances;
  @Inject ReceivableAnnouncer announcer;
  @Inject Transactions transactions;

  private final MoveFinder finder = new MoveFinder();
  private Optional<MoveCount> position = Optional.empty();

  /** The newest tip that was found to bring nothing. */
  private @Nullable BlockId passedOver;

  private volatile Instant trustedUntil = Instant.MIN;

  /**
   * Whether what is stored was held against the chain lately. It is not after a start, since the
   * database may be an old backup.
   */
  boolean isCurrent() {
    return clock.instant().isBefore(trustedUntil);
  }

  /** Says whether it has stored something, after which more may be due at once. */
  boolean catchUp(boolean anyUnread) {
    Evm evm = chain.evm();
    BlockId tip = evm.tip().block();
    if (!anyUnread && tip.equals(passedOver)) {
      renewTrust();
      return false;
    }
    if (anyUnread || position.isEmpty()) {
      position = transactions.inNewTransaction(cursor::read);
    }
    long lastFinal = chain.lastFinal(tip.number());
    long ahead = lastFinal - position.map(at -> at.block().number()).orElse(0L);
    if (ahead < 0) {
      // An endpoint that is merely behind has not contradicted anything.
      return false;
    }
    // The hash comes first: if a reorg follows, the next round finds the cursor abandoned.
    BlockId block = evm.blockAt(lastFinal);
    var present = new MoveCount(block, new ReceivablesContract(evm).totalMovesAt(lastFinal));
    Optional<List<Address>> moved =
        position.flatMap(at -> finder.between(at, present, evm, chain.settings().logRange()));
    if (!anyUnread && ahead <= QUIET_BLOCKS && moved.filter(List::isEmpty).isPresent()) {
      passedOver = tip;
      renewTrust();
      return false;
    }
    advance(present, moved);
    if (position.equals(Optional.of(present))) {
      renewTrust();
      readThoseUnread(present);
    }
    return true;
  }

  private void renewTrust() {
    trustedUntil = clock.instant().plus(chain.settings().poll()).plus(TRUSTED_FOR);
  }

  private void advance(MoveCount present, Optional<List<Address>> moved) {
    position =
        transactions.inNewTransaction(
            () -> {
              if (cursor.holdAt(position)) {
                moved.ifPresentOrElse(stored::markUnread, stored::markAllUnread);
                cursor.moveTo(present);
              }
              return cursor.read();
            });
  }

  private void readThoseUnread(MoveCount count) {
    for (Receivable unread : transactions.inNewTransaction(() -> stored.unread(READ_AT_ONCE))) {
      Optional<Holding> holding = holdings.at(count.block().number(), unread.debt());
      transactions.inNewTransaction(() -> note(unread, holding, count));
    }
  }

  private void note(Receivable unread, Optional<Holding> holding, MoveCount count) {
    instances.lock(unread.organizationId(), unread.debt().instanceId());
    if (cursor.holdAt(Optional.of(count))) {
      Receivable receivable = stored.get(unread.organizationId(), unread.id());
      receivable.found(holding);
      announcer.tellAnyNews(receivable);
    }
  }
}
