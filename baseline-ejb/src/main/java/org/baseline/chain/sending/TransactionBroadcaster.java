package org.baseline.chain.sending;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.logging.Logger;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.baseline.chain.ChainLoops;
import org.baseline.chain.rpc.Chain;
import org.baseline.platform.Address;
import org.baseline.platform.Recheck;
import org.baseline.platform.Sql;
import org.baseline.platform.Transactions;
import org.web3j.crypto.Hash;
import org.web3j.protocol.core.methods.response.TransactionReceipt;

/**
 * Gets stored transactions mined. It believes only the account's nonce on the chain: whatever is at
 * or above it is offered again, be it new, lost on the way, or undone by a reorg. Offering twice is
 * harmless, so instances need not take turns.
 */
@ApplicationScoped
public class TransactionBroadcaster {
  /** A payer's transactions on either side of the first nonce that the chain has not used. */
  private record Account(
      Payer payer, long next, List<ChainTransaction> unnoted, List<ChainTransaction> unmined) {}

  private static final Logger LOG = Logger.getLogger(TransactionBroadcaster.class.getName());
  private static final int AT_ONCE = 64;
  private static final Duration REPEAT_AFTER = Duration.ofSeconds(3);
  private static final Duration RECEIPT_GRACE = Duration.ofSeconds(10);
  private static final Pattern HARMLESS =
      Pattern.compile("(?i)already (known|imported)|known transaction|nonce too low");

  @Inject Chain chain;
  @Inject Sender sender;
  @Inject ChainTransactions stored;
  @Inject Sql sql;
  @Inject ChainLoops loops;
  @Inject Transactions transactions;
  @Inject Clock clock;

  private final Cache<String, Boolean> recentlyOffered =
      Caffeine.newBuilder().expireAfterWrite(REPEAT_AFTER).executor(Runnable::run).build();
  private final Recheck table = new Recheck();

  /** What the last round left on its way. Asking the chain about it takes no database. */
  private final List<ChainTransaction> awaited = new ArrayList<>();

  private Instant lastRound = Instant.EPOCH;

  public void expectWork() {
    table.now();
  }

  public void makeRound() {
    noteThoseMined();
    if (!awaited.isEmpty() && isOlderThan(lastRound, REPEAT_AFTER)) {
      table.now();
    }
    table.runIfDue(this::serveAll);
  }

  private void serveAll() {
    Map<Payer, Long> next =
        chain.settings().payers().stream()
            .collect(
                Collectors.toMap(
                    payer -> payer, payer -> chain.evm().minedNonces(payer.address())));
    List<Account> accounts =
        transactions.inNewTransaction(
            () -> {
              sql.beginNow();
              abandonThoseOfRetiredKeys();
              return next.entrySet().stream()
                  .map(each -> read(each.getKey(), each.getValue()))
                  .toList();
            });
    awaited.clear();
    accounts.forEach(this::serve);
    lastRound = clock.instant();
  }

  private Account read(Payer payer, long next) {
    return new Account(
        payer,
        next,
        stored.pendingBelow(payer.address(), next, AT_ONCE),
        stored.from(payer.address(), next, AT_ONCE));
  }

  private void noteThoseMined() {
    var next = new HashMap<Address, Long>();
    for (ChainTransaction each : List.copyOf(awaited)) {
      if (each.nonce() < next.computeIfAbsent(each.sender(), chain.evm()::minedNonces)
          && noteReceipt(each)) {
        awaited.remove(each);
      }
    }
  }

  /** Makes pending again what a reorg undid, so that its steps are not paid for a second time. */
  public void reopenUndone() {
    for (Payer payer : chain.settings().payers()) {
      long next = chain.evm().minedNonces(payer.address());
      transactions.inNewTransaction(() -> stored.reopenFrom(payer.address(), next));
    }
    loops.wake(ChainLoops.Task.SEND);
  }

  /** Otherwise what a replaced key left unmined would hold up its instances for ever. */
  private void abandonThoseOfRetiredKeys() {
    List<Address> ours = chain.settings().payers().stream().map(Payer::address).toList();
    Instant longAgo = clock.instant().minus(chain.settings().replaceAfter().multipliedBy(2));
    for (ChainTransaction old : stored.pendingSince(longAgo)) {
      if (!ours.contains(old.sender())) {
        stored.lock(old.id()).abandon();
      }
    }
  }

  private void serve(Account account) {
    account.unnoted().forEach(this::noteOutcome);
    if (account.unnoted().size() == AT_ONCE || account.unmined().size() == AT_ONCE) {
      table.within(REPEAT_AFTER);
    }
    for (ChainTransaction transaction : account.unmined()) {
      ChainTransaction current = transaction;
      if (recentlyOffered.getIfPresent(transaction.hashes().getFirst()) == null) {
        // Only the first in line can be what holds the others up.
        if (transaction.nonce() == account.next()) {
          current = raiseIfStuck(account.payer(), transaction);
        }
        offer(current);
      }
      awaited.add(current);
    }
  }

  private void offer(ChainTransaction transaction) {
    Optional<String> complaint =
        chain.evm().offer(transaction.signed()).filter(text -> !HARMLESS.matcher(text).find());
    recentlyOffered.put(transaction.hashes().getFirst(), true);
    if (!transaction.isPending() || !complaint.equals(transaction.complaint())) {
      complaint.ifPresent(
          text -> LOG.warning("the chain does not take " + describe(transaction) + ": " + text));
      transactions.inNewTransaction(
          () -> stored.lock(transaction.id()).offered(complaint.orElse(null)));
    }
    loops.hurry(ChainLoops.Task.SEND);
  }

  private ChainTransaction raiseIfStuck(Payer payer, ChainTransaction stuck) {
    if (!stuck.isPending() || !isOlderThan(stuck.signedAt(), chain.settings().replaceAfter())) {
      return stuck;
    }
    Draft draft = Draft.of(stuck.signed());
    return draft
        .fees()
        .raised(sender.suggestedFees(), chain.settings().feeCap())
        .map(draft::paying)
        .filter(dearer -> dearer.highestCost().compareTo(chain.evm().balance(payer.address())) <= 0)
        .map(dearer -> replace(stuck, dearer.sign(stuck.nonce(), payer.key())))
        .orElse(stuck);
  }

  private ChainTransaction replace(ChainTransaction stuck, String dearer) {
    return transactions.inNewTransaction(
        () -> {
          ChainTransaction current = stored.lock(stuck.id());
          if (current.isPending() && current.signed().equals(stuck.signed())) {
            current.replaceWith(dearer, Hash.sha3(dearer));
            LOG.info(() -> "raised the fees of " + describe(current));
          }
          return current;
        });
  }

  private void noteOutcome(ChainTransaction transaction) {
    if (noteReceipt(transaction)) {
      return;
    }
    if (isOlderThan(transaction.signedAt(), RECEIPT_GRACE)) {
      transactions.inNewTransaction(() -> stored.lock(transaction.id()).abandon());
      LOG.warning(() -> "another user of the key took the nonce of " + describe(transaction));
    } else {
      awaited.add(transaction);
    }
  }

  /** Says whether the chain has a receipt. */
  private boolean noteReceipt(ChainTransaction transaction) {
    Optional<TransactionReceipt> receipt =
        transaction.hashes().stream()
            .map(chain.evm()::receipt)
            .flatMap(Optional::stream)
            .findFirst();
    receipt.ifPresent(found -> noteMined(transaction, found));
    return receipt.isPresent();
  }

  private void noteMined(ChainTransaction transaction, TransactionReceipt receipt) {
    long block = receipt.getBlockNumber().longValueExact();
    long gas = receipt.getGasUsed().longValueExact();
    transactions.inNewTransaction(
        () ->
            stored
                .lock(transaction.id())
                .mined(receipt.getTransactionHash(), block, gas, receipt.isStatusOK()));
    String outcome = receipt.isStatusOK() ? "succeeded" : "reverted";
    LOG.info(
        () ->
            "%s %s in block %d, for %d gas".formatted(describe(transaction), outcome, block, gas));
    loops.transactionMined();
  }

  private static String describe(ChainTransaction transaction) {
    return "transaction " + transaction.hashes().getFirst() + " (" + transaction.purpose() + ")";
  }

  private boolean isOlderThan(Instant moment, Duration age) {
    return moment.plus(age).isBefore(clock.instant());
  }
}
