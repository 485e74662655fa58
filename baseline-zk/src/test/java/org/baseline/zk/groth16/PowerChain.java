package org.baseline.zk.groth16;

import java.util.ArrayList;
import java.util.List;
import org.baseline.zk.field.Fr;
import org.baseline.zk.r1cs.ConstraintSystem;
import org.baseline.zk.r1cs.LinearCombination;
import org.baseline.zk.r1cs.Witness;

/**
 * A circuit for tests: a secret of 16 bits goes through x -> x * (x + step) so many times. Its
 * public inputs are the result and a label that no constraint reads.
 */
public record PowerChain(ConstraintSystem system, Witness witness) {
  private static final int BITS = 16;

  public static PowerChain of(int links, long step, int secret) {
    ConstraintSystem.Builder builder = ConstraintSystem.builder(2);
    List<Fr> wires = new ArrayList<>(List.of(Fr.ONE, Fr.ZERO, Fr.of(7)));
    LinearCombination x = LinearCombination.ZERO;
    for (int place = 0; place < BITS; place++) {
      LinearCombination bit = LinearCombination.of(builder.newWire());
      wires.add(Fr.of((secret >> place) & 1));
      builder.constrain(bit, bit, bit);
      x = x.plus(bit.times(Fr.of(1L << place)));
    }
    for (int link = 0; link < links; link++) {
      LinearCombination shifted = x.plus(LinearCombination.constant(Fr.of(step)));
      LinearCombination next = LinearCombination.of(builder.newWire());
      wires.add(x.evaluate(wires::get).multiply(shifted.evaluate(wires::get)));
      builder.constrain(x, shifted, next);
      x = next;
    }
    builder.constrain(x, LinearCombination.ONE, LinearCombination.of(1));
    wires.set(1, x.evaluate(wires::get));
    return new PowerChain(builder.build(), Witness.of(wires, 2));
  }

  public List<Fr> publicInputs() {
    return witness.publicInputs();
  }
}
