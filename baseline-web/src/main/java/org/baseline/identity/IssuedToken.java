package org.baseline.identity;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** Tokens at the one moment when they can be read. Provide leaves out what is not set here. */
@JsonInclude(JsonInclude.Include.NON_NULL)
record IssuedToken(
    @Schema(description = "Deleting this id revokes both tokens") UUID id,
    String accessToken,
    String tokenType,
    @Nullable String refreshToken,
    @Schema(description = "Seconds; absent for a revocable token") @Nullable Long expiresIn,
    @Nullable String scope,
    @Nullable Role role,
    int permissions,
    @Schema(description = "The access token again, under its older name") String token) {
  static final String OFFLINE_ACCESS = "offline_access";

  static IssuedToken of(Credentials.Issued issued) {
    Credential access = issued.access();
    return new IssuedToken(
        issued.id(),
        issued.accessToken(),
        "Bearer",
        issued.refreshToken(),
        access
            .expiresAt()
            .map(end -> Duration.between(access.createdAt(), end).toSeconds())
            .orElse(null),
        issued.refreshToken() == null ? null : OFFLINE_ACCESS,
        issued.role(),
        Role.permissions(issued.role()),
        issued.accessToken());
  }

  /** The kind of token that an OAuth scope asks for. */
  static Credential.Kind kindFor(@Nullable String scope) {
    boolean offline = scope != null && List.of(scope.split(" ", -1)).contains(OFFLINE_ACCESS);
    return offline ? Credential.Kind.REFRESH : Credential.Kind.ACCESS;
  }
}
