package org.baseline.identity;

import java.util.Objects;
import java.util.UUID;
import org.baseline.platform.CamelCase;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/**
 * A session's tokens, at the one moment when they can be read.
 *
 * @param organizationId null for a user's own token
 */
@CamelCase
record SessionTokens(
    String accessToken,
    String refreshToken,
    String tokenType,
    @Schema(description = "Seconds until the access token expires") long expiresIn,
    UUID userId,
    @Nullable UUID organizationId) {

  static SessionTokens of(Credentials.Issued issued, String refreshToken) {
    Scope scope = issued.access().scope();
    IssuedToken token = IssuedToken.of(issued);
    return new SessionTokens(
        token.accessToken(),
        refreshToken,
        token.tokenType(),
        Objects.requireNonNull(token.expiresIn()),
        scope.userId(),
        scope.organizationId());
  }
}
