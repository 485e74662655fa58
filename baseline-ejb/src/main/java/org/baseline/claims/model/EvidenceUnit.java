package org.baseline.claims.model;

import java.time.Instant;
import org.baseline.claims.encoding.CanonicalEncoding;
import org.baseline.claims.encoding.Encodable;
import org.baseline.platform.CamelCase;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

/**
 * One observation, and how to make it again. Its id covers the canonical form alone, which holds
 * nothing that differs between honest endpoints.
 */
@CamelCase
public record EvidenceUnit(
    String evidenceId,
    EvidenceType type,
    String source,
    String retrievalMethod,
    Anchor anchor,
    Integrity integrity,
    @Schema(description = "In hexadecimal") String canonicalForm,
    String ref,
    String summary) {

  @CamelCase
  @Schema(name = "EvidenceAnchor")
  public record Anchor(long block, Instant time) implements Encodable {
    @Override
    public void encode(CanonicalEncoding out) {
      out.u64(block).time(time);
    }
  }

  @Schema(name = "EvidenceIntegrity")
  public record Integrity(String hash) {}

  /** What an object holds of a unit. */
  @CamelCase
  @Schema(name = "EvidenceReference")
  public record Reference(String evidenceId, EvidenceType type, Anchor anchor)
      implements Encodable {
    @Override
    public void encode(CanonicalEncoding out) {
      out.hash(evidenceId).name(type).with(anchor);
    }
  }

  public Reference reference() {
    return new Reference(evidenceId, type, anchor);
  }
}
