package org.baseline.identity;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.time.Instant;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** What may be said of a token or an API key without giving it away. */
record CredentialView(
    UUID id,
    Instant createdAt,
    Credential.Kind kind,
    @Nullable String name,
    UUID userId,
    @Nullable UUID organizationId,
    @Nullable UUID applicationId,
    @Schema(description = "The highest role that it can have; null if it has its user's")
        @Nullable Role role,
    @Nullable Instant expiresAt,
    @Schema(description = "A new API key, in the answer that creates it and never again")
        @JsonInclude(JsonInclude.Include.NON_NULL)
        @Nullable String key) {
  static CredentialView of(Credential credential) {
    return of(credential, null);
  }

  static CredentialView of(Credential credential, @Nullable String key) {
    Scope scope = credential.scope();
    return new CredentialView(
        credential.id(),
        credential.createdAt(),
        credential.kind(),
        credential.name(),
        scope.userId(),
        scope.organizationId(),
        scope.workgroupId(),
        scope.ceiling(),
        credential.expiresAt().orElse(null),
        key);
  }
}
