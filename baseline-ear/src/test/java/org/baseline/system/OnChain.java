package org.baseline.system;

import java.net.URI;
import org.baseline.chain.Evm;
import org.baseline.chain.ShieldContract;
import org.baseline.localnet.Anvil;
import org.baseline.platform.Address;

/** What the contracts say, asked without any node. */
final class OnChain {
  private OnChain() {}

  static String latestRoot(String shield) {
    return latestRoot(TestNetwork.chain(), shield);
  }

  static String latestRoot(Anvil chain, String shield) {
    try (var evm = new Evm(URI.create(chain.url()))) {
      return new ShieldContract(evm, new Address(shield)).latestRoot();
    }
  }
}
