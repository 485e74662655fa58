package org.baseline.system.support;

import java.net.URI;
import org.baseline.chain.contracts.ShieldContract;
import org.baseline.chain.rpc.Evm;
import org.baseline.localnet.Anvil;
import org.baseline.platform.Address;

/** What the contracts say, asked without any node. */
public final class OnChain {
  private OnChain() {}

  public static String latestRoot(String shield) {
    return latestRoot(TestNetwork.chain(), shield);
  }

  public static String latestRoot(Anvil chain, String shield) {
    try (var evm = new Evm(URI.create(chain.url()))) {
      return new ShieldContract(evm, new Address(shield)).latestRoot();
    }
  }
}
