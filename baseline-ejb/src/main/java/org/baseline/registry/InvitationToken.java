package org.baseline.registry;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JOSEObjectType;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.JWSObject;
import com.nimbusds.jose.Payload;
import com.nimbusds.jose.crypto.ECDSASigner;
import com.nimbusds.jose.crypto.ECDSAVerifier;
import com.nimbusds.jose.jwk.ECKey;
import java.text.ParseException;
import java.time.Instant;
import java.util.UUID;
import org.baseline.messaging.broker.GuestLogin;
import org.baseline.platform.Address;
import org.baseline.platform.Json;
import org.baseline.platform.Refusal;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;

/**
 * An invitation as it is handed over: a JWT signed with the key in the inviter's registry entry, so
 * that the invitee can check it before the two have ever exchanged a message.
 */
final class InvitationToken {
  private static final int FORMAT = 1;
  private static final JOSEObjectType TYPE = new JOSEObjectType("baseline-invitation+jwt");

  /** What the invitee needs to find the workgroup; the names are those of Provide's credential. */
  record Terms(
      UUID workgroupId,
      String workgroupName,
      Address invitorOrganizationAddress,
      String invitorSubjectAccountId,
      Address registryContractAddress,
      @Nullable GuestLogin brokerLogin) {}

  private record Claims(int v, UUID jti, String sub, long exp, Terms baseline) {}

  private final JWSObject signed;
  private final Claims claims;

  private InvitationToken(JWSObject signed, Claims claims) {
    this.signed = signed;
    this.claims = claims;
  }

  static String issue(UUID id, String email, Instant expiry, Terms terms, ECKey signingKey) {
    var claims = new Claims(FORMAT, id, "invite:" + email, expiry.getEpochSecond(), terms);
    var token =
        new JWSObject(
            new JWSHeader.Builder(JWSAlgorithm.ES256).type(TYPE).build(),
            new Payload(Json.write(claims)));
    try {
      token.sign(new ECDSASigner(signingKey));
    } catch (JOSEException e) {
      throw new IllegalStateException("cannot sign an invitation", e);
    }
    return token.serialize();
  }

  /** Reads a token. Nothing in it may be believed until {@link #verify} has passed. */
  static InvitationToken parse(String text) {
    JWSObject signed;
    Claims claims;
    try {
      signed = JWSObject.parse(text.strip());
      claims = Json.read(signed.getPayload().toString(), Claims.class);
    } catch (ParseException | JacksonException e) {
      throw Refusal.invalid("token", "the token is not an invitation to a workgroup");
    }
    Terms terms = claim("baseline", claims == null ? null : claims.baseline());
    claim("jti", claims.jti());
    claim("baseline.workgroup_id", terms.workgroupId());
    claim("baseline.invitor_organization_address", terms.invitorOrganizationAddress());
    claim("baseline.registry_contract_address", terms.registryContractAddress());
    if (claims.v() != FORMAT) {
      throw Refusal.invalid("token", "this node cannot read invitations of format " + claims.v());
    }
    return new InvitationToken(signed, claims);
  }

  private static <T> T claim(String name, @Nullable T value) {
    if (value == null) {
      throw Refusal.invalid("token", "the invitation lacks the claim " + name);
    }
    return value;
  }

  void verify(ECKey invitersKey, Instant now) {
    if (!TYPE.equals(signed.getHeader().getType()) || !isSignedBy(invitersKey)) {
      throw Refusal.forbidden("the invitation was altered, or not signed by the inviter it names");
    }
    if (now.getEpochSecond() >= claims.exp()) {
      throw Refusal.invalid("token", "the invitation has expired");
    }
  }

  private boolean isSignedBy(ECKey key) {
    try {
      return signed.verify(new ECDSAVerifier(key));
    } catch (JOSEException otherAlgorithm) {
      return false;
    }
  }

  UUID id() {
    return claims.jti();
  }

  Terms terms() {
    return claims.baseline();
  }
}
