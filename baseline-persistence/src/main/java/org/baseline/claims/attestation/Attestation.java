package org.baseline.claims.attestation;

import java.time.Instant;
import java.util.Map;
import org.baseline.platform.Address;
import org.baseline.platform.CamelCase;
import org.jspecify.annotations.Nullable;

/**
 * A validator's signed word on an object that it has replayed. One with a {@code replayedVoId} is a
 * contest.
 *
 * @param validatorId the Ed25519 key that made {@code sig}
 * @param endorsement the organization's signature that this key is its own
 * @param organizationName as the workgroup's roster has it; no signature covers it
 * @param replayDuration in milliseconds
 * @param replayedVoId what the validator got instead; zeros if it could make no object at all
 */
@CamelCase
public record Attestation(
    String attestationId,
    String voId,
    String validatorId,
    Address organization,
    String organizationName,
    String endorsement,
    String engineVersion,
    Map<String, String> methodVersions,
    Instant replayedAt,
    long replayDuration,
    @Nullable String replayedVoId,
    @Nullable String reason,
    String sig) {

  Attestation named(String name) {
    return new Attestation(
        attestationId,
        voId,
        validatorId,
        organization,
        name,
        endorsement,
        engineVersion,
        methodVersions,
        replayedAt,
        replayDuration,
        replayedVoId,
        reason,
        sig);
  }

  public boolean contests() {
    return replayedVoId != null;
  }
}
