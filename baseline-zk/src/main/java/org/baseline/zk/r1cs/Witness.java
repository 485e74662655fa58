package org.baseline.zk.r1cs;

import java.util.List;
import org.baseline.zk.field.Fr;
import org.baseline.zk.field.FrVector;

/** An immutable value for every wire: the constant one, the public inputs, then the secrets. */
public final class Witness {
  private final FrVector wires;
  private final int publicInputCount;

  private Witness(FrVector wires, int publicInputCount) {
    if (publicInputCount < 0 || wires.size() <= publicInputCount) {
      throw new IllegalArgumentException(
          "a witness of %d wires cannot have %d public inputs"
              .formatted(wires.size(), publicInputCount));
    }
    if (!wires.get(0).equals(Fr.ONE)) {
      throw new IllegalArgumentException("wire 0 of a witness must be one");
    }
    this.wires = wires;
    this.publicInputCount = publicInputCount;
  }

  public static Witness of(List<Fr> wires, int publicInputCount) {
    return new Witness(FrVector.of(wires), publicInputCount);
  }

  public static Witness of(FrVector wires, int publicInputCount) {
    return new Witness(wires.copy(), publicInputCount);
  }

  public int wireCount() {
    return wires.size();
  }

  public Fr wire(int index) {
    return wires.get(index);
  }

  /** A copy of all the values. */
  public FrVector wires() {
    return wires.copy();
  }

  public List<Fr> publicInputs() {
    return wires.slice(1, 1 + publicInputCount).toList();
  }

  /** This witness with another value on one wire. */
  public Witness with(int index, Fr value) {
    FrVector changed = wires.copy();
    changed.set(index, value);
    return new Witness(changed, publicInputCount);
  }
}
