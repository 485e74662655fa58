package org.baseline.receivable;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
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

  @Inject Chain chain;
  @Inject HoldingReader holdings;
  @Inject ReceivableRepository stored;
  @Inject TransferCursor cursor;
  @Inject InstanceRepository instances;
  @Inject ReceivableAnnouncer announcer;
  @Inject Transactions transactions;

  private Optional<BlockId> position = Optional.empty();

  /** The newest tip that was found to bring nothing. */
  private @Nullable BlockId passedOver;

  /** Says whether it has stored something, after which more may be due at once. */
  boolean catchUp(boolean anyUnread) {
    Evm evm = chain.evm();
    BlockId tip = evm.tip().block();
    if (!anyUnread && tip.equals(passedOver)) {
      return false;
    }
    if (anyUnread || position.isEmpty()) {
      position = transactions.inNewTransaction(cursor::read);
    }
    long lastFinal = chain.lastFinal(tip.number());
    if (lastFinal < position.map(BlockId::number).orElse(0L)) {
      // An endpoint that is merely behind has not contradicted anything.
      return false;
    }
    if (position.filter(evm::isCanonical).isEmpty()) {
      advance(evm.blockAt(lastFinal), stored::markAllUnread);
    } else if (!scan(position.orElseThrow().number() + 1, lastFinal, anyUnread) && !anyUnread) {
      passedOver = tip;
      return false;
    }
    // An endpoint may keep the state of recent blocks only.
    position.filter(block -> block.number() == lastFinal).ifPresent(this::readThoseUnread);
    return true;
  }

  /** Says whether it has stored something. */
  private boolean scan(long from, long lastFinal, boolean mustStore) {
    var contract = new ReceivablesContract(chain.evm());
    // The range is halved for as long as the provider declines it.
    for (long to = Math.min(lastFinal, from + chain.settings().logRange() - 1);
        to >= from;
        to = (from + to) / 2) {
      // The hash comes first: if a reorg follows, the next round finds the cursor abandoned.
      BlockId end = chain.evm().blockAt(to);
      Optional<List<Address>> moved = contract.movedIn(from, to);
      if (moved.isPresent()) {
        boolean quiet = moved.get().isEmpty() && to == lastFinal && to - from < QUIET_BLOCKS;
        if (quiet && !mustStore) {
          return false;
        }
        advance(end, () -> stored.markUnread(moved.get()));
        return true;
      }
    }
    return false;
  }

  private void advance(BlockId block, Runnable marking) {
    position =
        transactions.inNewTransaction(
            () -> {
              if (cursor.holdAt(position)) {
                marking.run();
                cursor.moveTo(block);
              }
              return cursor.read();
            });
  }

  private void readThoseUnread(BlockId block) {
    for (Receivable unread : transactions.inNewTransaction(() -> stored.unread(READ_AT_ONCE))) {
      Optional<Holding> holding = holdings.at(block.number(), unread.debt());
      transactions.inNewTransaction(() -> note(unread, holding, block));
    }
  }

  private void note(Receivable unread, Optional<Holding> holding, BlockId block) {
    instances.lock(unread.organizationId(), unread.debt().instanceId());
    if (cursor.holdAt(Optional.of(block))) {
      Receivable receivable = stored.get(unread.organizationId(), unread.id());
      receivable.found(holding);
      announcer.tellAnyNews(receivable);
    }
  }
}
