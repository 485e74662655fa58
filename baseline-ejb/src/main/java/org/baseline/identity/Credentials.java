package org.baseline.identity;

import com.nimbusds.jwt.JWTClaimsSet;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.util.Date;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import org.baseline.identity.Credential.Kind;
import org.baseline.platform.Entropy;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.Page;
import org.baseline.platform.PageRequest;
import org.baseline.platform.Refusal;
import org.baseline.platform.Sha256;
import org.jspecify.annotations.Nullable;

/** Issues and revokes tokens and API keys. None is ever issued with more power than its asker. */
@ApplicationScoped
@Transactional
class Credentials {
  static final List<Kind> TOKENS = List.of(Kind.ACCESS, Kind.REFRESH, Kind.REVOCABLE);
  static final List<Kind> API_KEYS = List.of(Kind.API_KEY);

  /** Lets secret scanners find a leaked key, and gives the format's version. */
  private static final String API_KEY_PREFIX = "bln1_";

  /**
   * Tokens as they are handed out, this once.
   *
   * @param id what revokes them all
   */
  record Issued(
      UUID id,
      Credential access,
      @Nullable Role role,
      String accessToken,
      @Nullable String refreshToken) {}

  record IssuedKey(Credential credential, String secret) {}

  @Inject CredentialRepository credentials;
  @Inject TokenSigner signer;
  @Inject Caller caller;

  /** Tokens for a user who has just shown their password. */
  Issued logIn(User user, Kind kind) {
    return logIn(new Credential(kind, Scope.ofUser(user.id()), null));
  }

  Issued logIn(Credential credential) {
    // From here on the request is the user's, and so is in the user's audit log.
    caller.admit(credential);
    return issue(credential, null);
  }

  /** Tokens for the organization that the caller acts for, or else for the user alone. */
  Issued issue(Kind kind, @Nullable UUID workgroupId, @Nullable Role role, @Nullable String name) {
    if (kind == Kind.REVOCABLE && caller.organization().isEmpty()) {
      throw Refusal.invalid("organization_id", "a revocable token needs an organization_id");
    }
    Scope scope = narrowed(workgroupId, role);
    return issue(new Credential(kind, scope, name), roleWithin(scope));
  }

  /** An access token in exchange for the long-lived credential that the caller presented. */
  Issued exchange() {
    Credential presented = caller.credential();
    if (presented.kind() == Kind.ACCESS) {
      throw Refusal.invalid("grant_type", "an access token cannot be exchanged for another");
    }
    return issue(
        presented.deriveAccess(caller.organization().orElse(null)), caller.role().orElse(null));
  }

  IssuedKey issueApiKey(String name, @Nullable Role role) {
    String secret = API_KEY_PREFIX + HexFormat.of().formatHex(Entropy.bytes(32));
    // A program's key is an operator's unless it is asked to be more.
    Scope scope = narrowed(null, Objects.requireNonNullElse(role, Role.OPERATOR));
    // The secret has 256 random bits, so a slow hash would add nothing.
    return new IssuedKey(
        credentials.add(Credential.apiKey(scope, name, Sha256.hex(secret))), secret);
  }

  Page<Credential> list(List<Kind> kinds, @Nullable UUID workgroupId, PageRequest page) {
    return credentials.page(caller.credential().scope(), kinds, workgroupId, page);
  }

  Credential get(List<Kind> kinds, UUID id) {
    return credentials
        .find(caller.credential().scope(), kinds, id)
        .orElseThrow(() -> Refusal.notFound("credential", id));
  }

  void revoke(List<Kind> kinds, UUID id) {
    Credential target = get(kinds, id);
    if (!caller.credential().scope().couldHaveIssued(target.scope())) {
      caller.requireAdmin();
    }
    credentials.remove(target);
  }

  /** Holds until the transaction ends. */
  void requireCallerInForce() {
    Credential presented = caller.credential();
    credentials.lock(presented.scope().userId());
    if (!credentials.exists(presented.id())) {
      throw new Refusal(ErrorCode.UNAUTHENTICATED, "the token has been revoked");
    }
  }

  private Scope narrowed(@Nullable UUID workgroupId, @Nullable Role role) {
    requireCallerInForce();
    if (role != null) {
      if (caller.organization().isEmpty()) {
        throw Refusal.invalid("role", "role needs an organization_id");
      }
      caller.require(role);
    }
    Scope own = caller.credential().scope();
    return new Scope(
        own.userId(),
        caller.organization().orElse(null),
        workgroupId,
        role == null ? own.ceiling() : role);
  }

  private @Nullable Role roleWithin(Scope scope) {
    return caller.role().map(role -> role.atMost(scope.ceiling())).orElse(null);
  }

  Issued issue(Credential credential, @Nullable Role role) {
    credentials.add(credential);
    if (credential.kind() != Kind.REFRESH) {
      return new Issued(credential.id(), credential, role, sign(credential, role), null);
    }
    Credential access =
        credentials.add(credential.deriveAccess(credential.scope().organizationId()));
    return new Issued(credential.id(), access, role, sign(access, role), sign(credential, role));
  }

  /** The claims are Provide's, for clients to read. The node itself goes by the stored row. */
  private String sign(Credential credential, @Nullable Role role) {
    Scope scope = credential.scope();
    var provide = new LinkedHashMap<String, Object>();
    provide.put("permissions", Role.permissions(role));
    provide.put("user_id", scope.userId().toString());
    String subject = "user:" + scope.userId();
    if (scope.organizationId() != null) {
      provide.put("organization_id", scope.organizationId().toString());
      subject = "organization:" + scope.organizationId();
    }
    if (scope.workgroupId() != null) {
      provide.put("application_id", scope.workgroupId().toString());
      subject = "application:" + scope.workgroupId();
    }
    return signer.sign(
        TokenSigner.Use.CREDENTIAL,
        new JWTClaimsSet.Builder()
            .jwtID(credential.id().toString())
            .subject(subject)
            .issueTime(Date.from(credential.createdAt()))
            .expirationTime(credential.expiresAt().map(Date::from).orElse(null))
            .claim("prvd", provide));
  }
}
