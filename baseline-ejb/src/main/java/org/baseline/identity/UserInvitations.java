package org.baseline.identity;

import com.nimbusds.jwt.JWTClaimsSet;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.util.Date;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import org.baseline.platform.Json;
import org.baseline.platform.Page;
import org.baseline.platform.PageRequest;
import org.baseline.platform.Refusal;

/** Invitations into an organization. The node sends no mail: the admin passes the token on. */
@ApplicationScoped
@Transactional
class UserInvitations {
  private static final String FIELD = "invitation_token";

  @Inject UserInvitationRepository invitations;
  @Inject UserRepository users;
  @Inject UserRoleRepository roles;
  @Inject Staff staff;
  @Inject TokenSigner signer;

  void invite(UUID organizationId, UUID inviterId, Person invitee, Role role) {
    if (users
        .withEmail(invitee.email())
        .flatMap(user -> roles.find(organizationId, user.id()))
        .isPresent()) {
      throw Refusal.conflict(invitee.email() + " is already in the organization");
    }
    invitations.add(new UserInvitation(organizationId, inviterId, invitee, role));
  }

  Page<UserInvitation> list(UUID organizationId, PageRequest page) {
    return invitations.page(organizationId, page);
  }

  void withdraw(UUID organizationId, UUID id) {
    invitations.remove(invitations.get(organizationId, id));
  }

  String tokenOf(UserInvitation invitation) {
    String email = invitation.invitee().email();
    var data = new TreeMap<String, Object>();
    data.put("email", email);
    data.put("invitor_id", invitation.inviterId().toString());
    data.put("organization_id", invitation.organizationId().toString());
    return signer.sign(
        TokenSigner.Use.INVITATION,
        new JWTClaimsSet.Builder()
            .jwtID(invitation.id().toString())
            .subject("invite:" + email)
            .issueTime(Date.from(invitation.createdAt()))
            .expirationTime(Date.from(invitation.expiresAt()))
            .claim("prvd", Map.of("data", data)));
  }

  /** Uses the invitation up. The caller then {@link #admit}s its user in the same transaction. */
  UserInvitation redeem(String token, String email) {
    JWTClaimsSet claims =
        signer
            .verify(TokenSigner.Use.INVITATION, token)
            .orElseThrow(() -> Refusal.invalid(FIELD, FIELD + " is not one that this node issued"));
    String organization =
        Json.MAPPER.valueToTree(claims.getClaim("prvd")).at("/data/organization_id").asString();
    UUID organizationId = UUID.fromString(organization);
    staff.lock(organizationId);
    UserInvitation invitation =
        invitations
            .findLocked(organizationId, UUID.fromString(claims.getJWTID()))
            .orElseThrow(() -> Refusal.invalid(FIELD, "the invitation has been withdrawn"));
    invitation.acceptAs(email);
    return invitation;
  }

  /** For someone whose address a provider vouches for, which stands in for the token. */
  void acceptAllFor(User user) {
    String email = user.person().email();
    for (UserInvitation seen : invitations.pendingFor(email)) {
      staff.lock(seen.organizationId());
      Optional<UserInvitation> open = invitations.findLocked(seen.organizationId(), seen.id());
      if (open.isPresent() && roles.find(seen.organizationId(), user.id()).isEmpty()) {
        open.get().acceptAs(email);
        admit(user, open.get());
      }
    }
  }

  boolean anyIsFor(String email) {
    return !invitations.pendingFor(email).isEmpty();
  }

  void admit(User user, UserInvitation invitation) {
    staff.add(invitation.organizationId(), user.id(), invitation.role());
  }
}
