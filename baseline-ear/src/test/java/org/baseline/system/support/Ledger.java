package org.baseline.system.support;

import java.math.BigDecimal;
import java.util.List;
import org.baseline.localnet.ExampleToken;
import org.baseline.localnet.Mined;

/** Puts things on the test chain for claims to be about. */
public final class Ledger {
  private Ledger() {}

  /** A token whose holders have these millions. */
  public static Mined token(List<BigDecimal> millions) {
    return ExampleToken.deploy(TestNetwork.chain(), millions);
  }

  public static long tip() {
    return TestNetwork.chain().height();
  }

  /** The newest block, once the nodes take it as final. */
  public static long settle() {
    long tip = tip();
    TestNetwork.chain().call("evm_mine");
    return tip;
  }
}
