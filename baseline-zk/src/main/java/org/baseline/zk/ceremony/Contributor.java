package org.baseline.zk.ceremony;

import java.util.function.UnaryOperator;

/**
 * One who takes part, with the means to show it.
 *
 * @param signer signs a transcript's hash
 */
public record Contributor(String name, UnaryOperator<String> signer) {
  /** Tells whether a signature over a transcript's hash is that contributor's. */
  @FunctionalInterface
  public interface Signatures {
    boolean isBy(String name, String hash, String signature);
  }
}
