package org.baseline.system;

import java.net.URI;
import org.baseline.chain.Evm;
import org.baseline.chain.ShieldContract;
import org.baseline.platform.Address;

/** What the contracts say, asked without any node. */
final class OnChain {
  private OnChain() {}

  static String latestRoot(String shield) {
    try (var evm = new Evm(URI.create(TestNetwork.chain().url()))) {
      return new ShieldContract(evm, new Address(shield)).latestRoot();
    }
  }
}
