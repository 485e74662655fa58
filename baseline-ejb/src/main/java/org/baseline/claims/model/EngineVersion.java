package org.baseline.claims.model;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.baseline.platform.CamelCase;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** A release of the engine. Its manifest is frozen, so that a replay uses the same predicates. */
@CamelCase
public record EngineVersion(
    String version,
    Status status,
    Instant releasedAt,
    @Nullable Instant deprecatedAt,
    String changelog,
    List<ManifestEntry> predicateManifest) {

  @CamelCase
  @Schema(name = "EngineStatus")
  public enum Status {
    CURRENT,
    SUPPORTED,
    DEPRECATED
  }

  @CamelCase
  @Schema(name = "PredicateManifestEntry")
  public record ManifestEntry(String predicateId, String version) {}

  public Optional<ManifestEntry> entryOf(String predicateId) {
    return predicateManifest.stream()
        .filter(entry -> entry.predicateId().equals(predicateId))
        .findFirst();
  }
}
