package org.baseline.privacy;

import org.baseline.platform.Json;
import org.baseline.zk.circom.SnarkjsJson;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** A new proof. As it stands, it is also a request to verify that proof. */
record ProofView(
    @Schema(description = "In hex.") String proof,
    @Schema(description = "The public part: Hash, or public_inputs.") JsonNode witness,
    @Schema(description = "The same proof, as snarkjs's proof.json.") JsonNode snarkjsProof,
    long noteIndex) {

  static ProofView of(Prover prover, ProverNote note) {
    Claim claim = Claim.fromNote(note.content());
    JsonNode inputs = SnarkjsJson.write(claim.publicInputs());
    ObjectNode witness = Json.MAPPER.createObjectNode();
    if (prover.kind() == Prover.Kind.PREIMAGE_HASH) {
      witness.set(Fields.HASH, inputs.get(0));
    } else {
      witness.set(Fields.PUBLIC_INPUTS, inputs);
    }
    return new ProofView(
        claim.proof().toHex(), witness, SnarkjsJson.write(claim.proof()), note.position());
  }
}
