package org.baseline.zk.groth16;

import java.util.List;

/** The outcome of a set-up: a key for each circuit, in order, and the powers that they share. */
public record KeySet(PowersOfTau powers, List<ProvingKey> keys) {
  public KeySet {
    keys = List.copyOf(keys);
  }
}
