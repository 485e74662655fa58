package org.baseline.chain.sending;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.math.BigInteger;
import java.time.Duration;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.logging.Logger;
import org.baseline.chain.ChainLoops;
import org.baseline.chain.rpc.Call;
import org.baseline.chain.rpc.Chain;
import org.baseline.chain.rpc.ChainUnavailable;
import org.baseline.chain.rpc.Evm;
import org.baseline.platform.Address;
import org.baseline.platform.Locks;
import org.baseline.platform.Polling;
import org.baseline.platform.Transactions;
import org.web3j.crypto.Hash;

/**
 * Turns calls into stored, signed transactions, which the {@link TransactionBroadcaster} delivers.
 * A nonce is taken only by the database transaction that stores its holder, so nonces have no gaps.
 */
@ApplicationScoped
public class Sender {
  /** A call that the chain would take, and the first nonce that the chain had not seen. */
  public record Quote(Payer payer, Draft draft, long freeNonce) {}

  private static final Logger LOG = Logger.getLogger(Sender.class.getName());
  private static final Duration PATIENCE = Duration.ofMinutes(1);
  private static final BigInteger RESERVE = BigInteger.valueOf(100);

  @Inject Chain chain;
  @Inject ChainTransactions stored;
  @Inject ChainLoops loops;
  @Inject Locks locks;
  @Inject Transactions transactions;

  private final Cache<Address, Boolean> recentlyWarned =
      Caffeine.newBuilder()
          .expireAfterWrite(Duration.ofMinutes(10))
          .executor(Runnable::run)
          .build();

  /** Tries the call out. Throws {@code Reverted} if its contract refuses it. */
  public Quote quote(Payer payer, Call call) {
    Evm evm = chain.evm();
    BigInteger gas = evm.estimateGas(payer.address(), call);
    Draft draft = Draft.estimated(chain.id(), call, gas, suggestedFees());
    BigInteger balance = evm.balance(payer.address());
    if (balance.compareTo(draft.highestCost().multiply(RESERVE)) < 0
        && recentlyWarned.asMap().putIfAbsent(payer.address(), true) == null) {
      LOG.warning(
          () ->
              "the account %s is running low: its %d wei pay for fewer than %d such transactions"
                  .formatted(payer.address(), balance, RESERVE));
    }
    if (balance.compareTo(draft.highestCost()) < 0) {
      throw new ChainUnavailable(
          "the account " + payer + " needs " + draft.highestCost() + " wei to pay for gas");
    }
    return new Quote(payer, draft, evm.takenNonces(payer.address()));
  }

  Fees suggestedFees() {
    Evm evm = chain.evm();
    return Fees.suggested(
        evm.tip().baseFee(), evm.suggestedPriorityFee(), chain.settings().feeCap());
  }

  /** Stores the transaction in the caller's database transaction. */
  public ChainTransaction enqueue(Quote quote, String purpose) {
    Payer payer = quote.payer();
    lockNonces(payer);
    long nonce = Math.max(stored.nextNonce(payer.address()), quote.freeNonce());
    String signed = quote.draft().sign(nonce, payer.key());
    transactions.afterCommit(() -> loops.wake(ChainLoops.Task.SEND));
    return stored.add(
        new ChainTransaction(payer.address(), nonce, purpose, signed, Hash.sha3(signed)));
  }

  /** Sends the call, unless a transaction with the same purpose is still on its way. */
  public ChainTransaction sendOnce(Quote quote, String purpose) {
    return transactions.inNewTransaction(
        () -> {
          lockNonces(quote.payer());
          return stored
              .findPending(quote.payer().address(), purpose)
              .orElseGet(() -> enqueue(quote, purpose));
        });
  }

  /** A stored transaction as it stands now. */
  public ChainTransaction reread(UUID id) {
    return transactions.inNewTransaction(() -> stored.get(id));
  }

  /** Waits until the chain has used the transaction's nonce. The caller checks the effect. */
  public void await(ChainTransaction transaction) {
    Supplier<ChainTransaction> current = () -> reread(transaction.id());
    if (Polling.until(PATIENCE, () -> Optional.of(current.get()).filter(t -> !t.isPending()))
        .isEmpty()) {
      String complaint = current.get().complaint().map(text -> ": " + text).orElse("");
      throw new ChainUnavailable(
          "the transaction to " + transaction.purpose() + " is not mined yet" + complaint);
    }
  }

  private void lockNonces(Payer payer) {
    locks.acquire("chain nonces of " + payer.address());
  }
}
