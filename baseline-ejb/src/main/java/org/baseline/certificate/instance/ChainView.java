package org.baseline.certificate.instance;

import static java.util.Objects.requireNonNullElseGet;

import org.baseline.chain.rpc.Evm;
import org.jspecify.annotations.Nullable;

/**
 * A chain as an outsider asks it.
 *
 * @param confirmations the depth at which it relies on a block; 1 is the block itself
 */
public record ChainView(Evm evm, int confirmations) {
  private static final long LOCAL_CHAIN = 31_337;

  /** With no depth given, that at which a node takes a leaf as final unless it is told another. */
  public static ChainView of(Evm evm, @Nullable Integer confirmations) {
    return new ChainView(
        evm, requireNonNullElseGet(confirmations, () -> evm.chainId() == LOCAL_CHAIN ? 2 : 12));
  }
}
