package org.baseline.receivable;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Clock;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.baseline.chain.contracts.ContractError;
import org.baseline.chain.contracts.ReceivableId;
import org.baseline.chain.contracts.ReceivablesContract;
import org.baseline.chain.rpc.Call;
import org.baseline.chain.rpc.Chain;
import org.baseline.chain.rpc.ChainUnavailable;
import org.baseline.chain.rpc.Evm;
import org.baseline.chain.rpc.Reverted;
import org.baseline.chain.sending.ChainTransaction;
import org.baseline.chain.sending.ContractDeployer;
import org.baseline.chain.sending.Payer;
import org.baseline.chain.sending.Sender;
import org.baseline.platform.Transactions;
import org.baseline.vault.ProtocolKeys;
import org.baseline.workflow.execution.ExecutionRepository;
import org.baseline.workflow.execution.InstanceRepository;
import org.baseline.workflow.execution.StoredInstance;
import org.jspecify.annotations.Nullable;
import org.web3j.crypto.ECKeyPair;

/**
 * Takes each order to mint or to sell to the chain, and notes why it fails or waits. It never notes
 * success: the {@link HolderFollower} ends an order when a final block has the move.
 */
@ApplicationScoped
class OrderSender {
  @Inject Chain chain;
  @Inject Sender sender;
  @Inject ContractDeployer deployer;
  @Inject ReceivableRepository stored;
  @Inject InstanceRepository instances;
  @Inject ExecutionRepository executions;
  @Inject ProtocolKeys keys;
  @Inject Transactions transactions;
  @Inject Clock clock;

  void sendWhatIsDue() {
    for (Receivable receivable : transactions.inNewTransaction(stored::withOpenOrders)) {
      try {
        carryOut(receivable, receivable.openOrder().orElseThrow());
      } catch (ChainUnavailable outage) {
        delay(receivable, String.valueOf(outage.getMessage()));
      }
    }
  }

  private void carryOut(Receivable receivable, Order order) {
    Optional<ChainTransaction> tried =
        Optional.ofNullable(order.transactionId()).map(sender::reread);
    if (!isStillPossible(receivable, order)) {
      // The token has moved, and the follower will say where to.
      return;
    }
    if (tried.filter(ChainTransaction::isPending).isPresent()) {
      delay(receivable, tried.get().complaint().orElse(null));
      return;
    }
    if (tried.filter(ChainTransaction::hasReverted).isPresent()) {
      // Not tried again unasked: a buyer's contract could pass each estimate and burn the gas.
      update(receivable, current -> current.fail("the chain reverted its transaction"));
    } else if (order.hasLapsedAt(clock.instant())) {
      update(receivable, current -> current.fail("it could not be sent within an hour"));
    } else {
      send(receivable, order);
    }
  }

  private boolean isStillPossible(Receivable receivable, Order order) {
    return order.moves()
        == new ReceivablesContract(chain.evm())
            .standingOf(new ReceivableId(receivable.debt().issuer()))
            .map(ReceivablesContract.Standing::moves)
            .orElse(0L);
  }

  private void send(Receivable receivable, Order order) {
    Payer payer = chain.settings().gas();
    deployer.ensure(payer, "all nodes", ReceivablesContract.SHARED);
    ECKeyPair issuer = transactions.inNewTransaction(() -> issuerOf(receivable));
    Call call =
        order.isMint()
            ? ReceivablesContract.mint(chain.id(), issuer)
            : ReceivablesContract.sell(chain.id(), issuer, order.to(), order.moves(), deadline());
    String purpose =
        (order.isMint() ? "mint" : "sell") + " the token " + receivable.debt().issuer();
    try {
      Sender.Quote quote = sender.quote(payer, call);
      update(receivable, current -> current.sent(sender.enqueue(quote, purpose).id()));
    } catch (Reverted refusal) {
      if (isStillPossible(receivable, order)) {
        // Any other words are the buyer's contract's, and not fit to be passed on.
        String why =
            refusal.error().map(ContractError::explanation).orElse("the chain refuses the call");
        update(receivable, current -> current.fail(why));
      }
    }
  }

  private ECKeyPair issuerOf(Receivable receivable) {
    Debt debt = receivable.debt();
    StoredInstance instance = instances.get(receivable.organizationId(), debt.instanceId());
    return ReceivableId.keyOf(
        keys.of(receivable.organizationId()).identity(),
        instance.state().secret(),
        executions.get(instance, debt.executionId()).transition().recordCommitment());
  }

  /**
   * Whoever has seen a signed sale can send it until then, also after it has failed here. It is by
   * the later of two clocks, since a chain's may run ahead, or stand still between blocks.
   */
  private Instant deadline() {
    Evm evm = chain.evm();
    Instant ofChain = evm.timeOf(evm.tip().block().number());
    return Collections.max(List.of(ofChain, clock.instant())).plus(Order.SALE_VALID_FOR);
  }

  private void delay(Receivable receivable, @Nullable String why) {
    if (!receivable.reason().equals(Optional.ofNullable(why))) {
      update(receivable, current -> current.delay(why));
    }
  }

  /** Does nothing if the order has ended meanwhile, or another replica has tried it. */
  private void update(Receivable seen, Consumer<Receivable> change) {
    transactions.inNewTransaction(
        () -> {
          instances.lock(seen.organizationId(), seen.debt().instanceId());
          Receivable current = stored.get(seen.organizationId(), seen.id());
          if (current.openOrder().equals(seen.openOrder())) {
            change.accept(current);
          }
        });
  }
}
