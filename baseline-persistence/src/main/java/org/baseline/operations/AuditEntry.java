package org.baseline.operations;

import java.time.Instant;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.baseline.platform.Sha256;
import org.jspecify.annotations.Nullable;

/** One link of an audit log. Its hash covers its own fields and the hash before it. */
record AuditEntry(long position, Act act, int version, String hash) {
  static final int VERSION = 1;

  /** What the first entry takes for the hash before it. */
  static final String BEGINNING = "0".repeat(64);

  /** A request that changed something, or tried to. */
  record Act(
      Instant at,
      UUID userId,
      UUID credentialId,
      String method,
      String path,
      int status,
      @Nullable String createdId,
      String requestId) {}

  static AuditEntry after(Optional<AuditEntry> last, UUID ownerId, Act act) {
    long position = last.map(AuditEntry::position).orElse(0L) + 1;
    return new AuditEntry(
        position,
        act,
        VERSION,
        hashOf(ownerId, last.map(AuditEntry::hash).orElse(BEGINNING), position, act));
  }

  /** No field can hold a line break, since the path and the id are percent-encoded. */
  private static String hashOf(UUID ownerId, String previous, long position, Act act) {
    return Sha256.hex(
        Stream.of(
                "baseline-audit/" + VERSION,
                ownerId,
                previous,
                position,
                act.at(),
                act.userId(),
                act.credentialId(),
                act.method(),
                act.path(),
                act.status(),
                Objects.requireNonNullElse(act.createdId(), ""),
                act.requestId())
            .map(field -> field + "\n")
            .collect(Collectors.joining()));
  }
}
