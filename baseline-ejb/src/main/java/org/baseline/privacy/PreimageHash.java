package org.baseline.privacy;

import java.util.List;
import org.baseline.zk.circuit.Blueprint;
import org.baseline.zk.circuit.Circuit;
import org.baseline.zk.circuit.Signal;
import org.baseline.zk.circuit.Sponge;
import org.baseline.zk.field.Fr;
import org.baseline.zk.r1cs.ConstraintSystem;

/** The library circuit "I know a Preimage of this Hash". The hash is its one public input. */
record PreimageHash(Fr preimage) implements Blueprint {
  static final String IDENTIFIER = "preimage_hash";
  static final ConstraintSystem SYSTEM = new PreimageHash(Fr.ZERO).compile();

  @Override
  public List<Signal> build(Circuit circuit) {
    Sponge.Input secret = Sponge.Input.of(circuit.secret(preimage));
    return List.of(Sponge.hash(circuit, IDENTIFIER, List.of(secret)));
  }
}
