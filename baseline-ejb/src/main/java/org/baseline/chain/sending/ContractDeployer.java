package org.baseline.chain.sending;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.baseline.chain.contracts.Creation;
import org.baseline.chain.rpc.Chain;
import org.baseline.chain.rpc.ChainUnavailable;
import org.baseline.chain.rpc.Reverted;

/** Puts contracts on the chain. Another node may be creating the same ones; either may win. */
@ApplicationScoped
public class ContractDeployer {
  @Inject Chain chain;
  @Inject Sender sender;

  /** Returns once all of them are there. */
  public void ensure(Payer payer, String reference, Creation... creations) {
    List<ChainTransaction> sent =
        Arrays.stream(creations)
            .filter(creation -> !exists(creation))
            .flatMap(creation -> create(payer, reference, creation).stream())
            .toList();
    sent.forEach(sender::await);
    for (Creation creation : creations) {
      if (!exists(creation)) {
        throw new ChainUnavailable("the chain has not created the " + creation.contract());
      }
    }
  }

  private Optional<ChainTransaction> create(Payer payer, String reference, Creation creation) {
    if (!chain.evm().hasCode(Creation.DEPLOYER)) {
      throw new ChainUnavailable("the chain lacks the CREATE2 deployer at " + Creation.DEPLOYER);
    }
    String purpose =
        "create %s %s for %s".formatted(creation.contract(), creation.address(), reference);
    try {
      return Optional.of(sender.sendOnce(sender.quote(payer, creation.call()), purpose));
    } catch (Reverted lostTheRace) {
      return Optional.empty();
    }
  }

  private boolean exists(Creation creation) {
    return chain.evm().hasCode(creation.address());
  }
}
