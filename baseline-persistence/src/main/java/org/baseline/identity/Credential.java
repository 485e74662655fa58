package org.baseline.identity;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A token or API key that is in force. The row holds nothing from which it could be made again. */
@Entity
@Table(name = "credentials")
public class Credential {
  enum Kind {
    ACCESS,
    REFRESH,
    REVOCABLE,
    API_KEY
  }

  private static final Duration ACCESS_LIFETIME = Duration.ofHours(1);
  private static final Duration REFRESH_LIFETIME = Duration.ofDays(30);

  @Id private UUID id;

  @Column(name = "created_at")
  private Instant createdAt;

  @Enumerated(EnumType.STRING)
  private Kind kind;

  @Column(name = "user_id")
  private UUID userId;

  @Column(name = "organization_id")
  private @Nullable UUID organizationId;

  @Column(name = "workgroup_id")
  private @Nullable UUID workgroupId;

  @Enumerated(EnumType.STRING)
  private @Nullable Role ceiling;

  @Column(name = "parent_id")
  private @Nullable UUID parentId;

  private @Nullable String name;

  @Column(name = "secret_hash")
  private @Nullable String secretHash;

  @Column(name = "expires_at")
  private @Nullable Instant expiresAt;

  protected Credential() {}

  Credential(Kind kind, Scope scope, @Nullable String name) {
    this.id = UUID.randomUUID();
    this.createdAt = Instant.now().truncatedTo(ChronoUnit.MICROS);
    this.kind = kind;
    this.userId = scope.userId();
    this.organizationId = scope.organizationId();
    this.workgroupId = scope.workgroupId();
    this.ceiling = scope.ceiling();
    this.name = name;
    this.expiresAt =
        switch (kind) {
          case ACCESS -> createdAt.plus(ACCESS_LIFETIME);
          case REFRESH -> createdAt.plus(REFRESH_LIFETIME);
          case REVOCABLE, API_KEY -> null;
        };
  }

  /** A user's refresh token that ends sooner than the usual one. */
  static Credential session(UUID userId, Duration lifetime) {
    var session = new Credential(Kind.REFRESH, Scope.ofUser(userId), null);
    session.expiresAt = session.createdAt.plus(lifetime);
    return session;
  }

  static Credential apiKey(Scope scope, String name, String secretHash) {
    var key = new Credential(Kind.API_KEY, scope, name);
    key.secretHash = secretHash;
    return key;
  }

  /** An access token for the organization, which is revoked together with this credential. */
  Credential deriveAccess(@Nullable UUID organization) {
    var access =
        new Credential(Kind.ACCESS, new Scope(userId, organization, workgroupId, ceiling), name);
    access.parentId = id;
    return access;
  }

  UUID id() {
    return id;
  }

  Optional<UUID> parentId() {
    return Optional.ofNullable(parentId);
  }

  Instant createdAt() {
    return createdAt;
  }

  Kind kind() {
    return kind;
  }

  Scope scope() {
    return new Scope(userId, organizationId, workgroupId, ceiling);
  }

  @Nullable String name() {
    return name;
  }

  Optional<Instant> expiresAt() {
    return Optional.ofNullable(expiresAt);
  }
}
