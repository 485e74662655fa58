package org.baseline.privacy;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.security.SecureRandom;
import java.util.List;
import org.baseline.platform.Refusal;
import org.baseline.zk.circom.Zkey;
import org.baseline.zk.field.Fr;
import org.baseline.zk.groth16.Proof;
import org.baseline.zk.groth16.VerifyingKey;
import org.baseline.zk.r1cs.Witness;
import tools.jackson.databind.JsonNode;

/** Proves and verifies on request. What a {@code witness} holds depends on the prover's kind. */
@ApplicationScoped
class ProofRequests {
  private static final SecureRandom RANDOM = new SecureRandom();

  @Inject KeyCache keys;
  @Inject ProvingSlots slots;

  Claim prove(Prover prover, JsonNode witness) {
    return switch (prover.kind()) {
      case PREIMAGE_HASH -> provePreimage(prover, witness);
      case ZKEY -> proveWtns(prover, witness);
      case WORKSTEP ->
          throw Refusal.invalid(
              "id",
              "this prover belongs to a workstep, and proves only when that step is executed;"
                  + " here it can verify");
    };
  }

  /** Refuses a proof that does not hold. */
  Claim verify(Prover prover, JsonNode proofJson, JsonNode witness) {
    VerifyingKey key = keys.verifyingKey(prover);
    Proof proof = Fields.proof(proofJson);
    List<Fr> publicInputs =
        prover.kind() == Prover.Kind.PREIMAGE_HASH
            ? List.of(Fields.scalar(witness, Fields.HASH))
            : Fields.publicInputs(witness, key.publicInputCount());
    if (!key.verifies(proof, publicInputs)) {
      throw Refusal.invalid("proof", "the proof does not hold for this prover and witness");
    }
    return new Claim(proof, publicInputs);
  }

  private Claim provePreimage(Prover prover, JsonNode json) {
    Witness witness = new PreimageHash(Fields.scalar(json, Fields.PREIMAGE)).witness();
    Fr hash = witness.publicInputs().getFirst();
    if (json.hasNonNull(Fields.HASH) && !Fields.scalar(json, Fields.HASH).equals(hash)) {
      throw Refusal.invalid(
          Fields.pathOf(Fields.HASH),
          "witness.Hash must be left out, or be the Poseidon hash of witness.Preimage: "
              + hash.toBigInteger());
    }
    Proof proof =
        slots.inTurnUnlessCrowded(
            () -> keys.forProving(prover).prove(PreimageHash.SYSTEM, witness, RANDOM));
    return new Claim(proof, witness.publicInputs());
  }

  private Claim proveWtns(Prover prover, JsonNode json) {
    Witness witness = Fields.wtns(json, keys.verifyingKey(prover).publicInputCount());
    Proof proof =
        slots.inTurnUnlessCrowded(
            () -> {
              Zkey zkey = keys.zkey(prover);
              return Fields.read(Fields.pathOf(Fields.WTNS), () -> zkey.prove(witness, RANDOM));
            });
    return new Claim(proof, witness.publicInputs());
  }
}
