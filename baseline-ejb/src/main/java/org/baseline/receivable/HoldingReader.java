package org.baseline.receivable;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Optional;
import org.baseline.chain.contracts.OrgRegistry;
import org.baseline.chain.contracts.ReceivableId;
import org.baseline.chain.contracts.ReceivablesContract;
import org.baseline.chain.contracts.RegistryEntry;
import org.baseline.chain.rpc.Chain;
import org.baseline.platform.Address;

/** Asks the chain who holds a token, and what that holder is called. */
@ApplicationScoped
class HoldingReader {
  private static final int LONGEST_NAME = 255;

  @Inject Chain chain;
  @Inject OrgRegistry registry;

  Optional<Holding> at(long block, Debt debt) {
    var contract = new ReceivablesContract(chain.evm());
    var token = new ReceivableId(debt.issuer());
    return contract
        .standingAt(token, block)
        .map(
            standing ->
                new Holding(
                    standing.holder(),
                    nameOf(standing.holder(), debt).orElse(null),
                    standing.moves(),
                    standing.block(),
                    contract.transactionOf(token, standing).orElse(null)));
  }

  /** A stranger writes its own entry, so nothing in it may keep the holder from being stored. */
  private Optional<String> nameOf(Address holder, Debt debt) {
    if (holder.equals(debt.issuer())) {
      return Optional.of(debt.proposerName());
    }
    try {
      return registry
          .lookUp(holder)
          .map(RegistryEntry::name)
          .filter(name -> name.length() <= LONGEST_NAME && name.matches("\\P{C}+"));
    } catch (RuntimeException unreadableEntry) {
      return Optional.empty();
    }
  }
}
