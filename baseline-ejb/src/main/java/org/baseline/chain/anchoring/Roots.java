package org.baseline.chain.anchoring;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Optional;
import org.baseline.chain.contracts.RootContract;
import org.baseline.chain.rpc.Chain;
import org.baseline.chain.sending.ContractDeployer;
import org.baseline.chain.sending.Payer;
import org.baseline.chain.sending.Sender;

/** Puts Merkle roots on the node's chain. */
@ApplicationScoped
public class Roots {
  @Inject Chain chain;
  @Inject Sender sender;
  @Inject ContractDeployer deployer;

  /** Sends the root unless it is there or on its way, and gives its anchor once that is final. */
  public Optional<RootContract.Anchor> anchor(String root) {
    Optional<RootContract.Anchor> found = new RootContract(chain.evm()).find(root);
    if (found.isEmpty()) {
      Payer payer = chain.settings().gas();
      deployer.ensure(payer, "all nodes", RootContract.SHARED);
      sender.sendOnce(sender.quote(payer, RootContract.anchor(root)), "anchor the root " + root);
      return found;
    }
    long lastFinal = chain.lastFinal(chain.evm().tip().block().number());
    return found.filter(anchor -> anchor.block() <= lastFinal);
  }

  /** Whether the chain still has the root in that block, which a deep reorg can undo. */
  public boolean stands(String root, long block) {
    return new RootContract(chain.evm()).blockOf(root).equals(Optional.of(block));
  }
}
