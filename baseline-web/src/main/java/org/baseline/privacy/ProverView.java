package org.baseline.privacy;

import java.time.Instant;
import java.util.HexFormat;
import java.util.UUID;
import org.baseline.zk.circom.SnarkjsJson;
import org.baseline.zk.groth16.VerifyingKey;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** A prover. Its provider, scheme and curve are those in use, whatever was asked for. */
record ProverView(
    UUID id,
    Instant createdAt,
    @Nullable String name,
    @Nullable String description,
    Prover.Kind identifier,
    @Schema(examples = "baseline") String provider,
    @Schema(examples = "groth16") String provingScheme,
    @Schema(examples = "BLS12-381") String curve,
    Prover.Status status,
    @Schema(description = "Why the set-up failed.") @Nullable String reason,
    UUID noteStoreId,
    long noteCount,
    @Schema(description = "Given for a single provisioned prover, and not in lists.")
        @Nullable ProverArtifacts artifacts,
    @Schema(description = UNUSED) @Nullable UUID vaultId,
    @Schema(description = UNUSED) @Nullable UUID provingKeyId,
    @Schema(description = UNUSED) @Nullable UUID verifyingKeyId,
    @Schema(description = UNUSED) @Nullable UUID nullifierStoreId,
    @Schema(description = UNUSED) @Nullable JsonNode verifierContract) {

  private static final String UNUSED = "A field of Provide's that is always null here.";

  record ProverArtifacts(
      @Schema(description = "In hex.") String verifyingKey,
      @Schema(description = "The same, as snarkjs's verification_key.json.")
          JsonNode snarkjsVerificationKey) {

    static ProverArtifacts of(VerifyingKey key) {
      return new ProverArtifacts(HexFormat.of().formatHex(key.toBytes()), SnarkjsJson.write(key));
    }
  }

  static ProverView summary(Prover prover) {
    return of(prover, null);
  }

  static ProverView of(Prover prover, @Nullable ProverArtifacts artifacts) {
    return new ProverView(
        prover.id(),
        prover.createdAt(),
        prover.name(),
        prover.description(),
        prover.kind(),
        "baseline",
        "groth16",
        "BLS12-381",
        prover.status(),
        prover.reason(),
        prover.id(),
        prover.notes().count(),
        artifacts,
        null,
        null,
        null,
        null,
        null);
  }
}
