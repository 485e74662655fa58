package org.baseline.registry;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.nio.charset.StandardCharsets;
import java.time.Clock;
import java.time.Instant;
import java.util.UUID;
import org.baseline.chain.contracts.OrgRegistry;
import org.baseline.identity.AdminSteppedDown;
import org.baseline.identity.WorkgroupInvitations;
import org.baseline.messaging.broker.BrokerAccess;
import org.baseline.platform.Page;
import org.baseline.platform.PageRequest;
import org.baseline.platform.Refusal;
import org.baseline.platform.Setting;
import org.baseline.vault.ProtocolKeys;
import org.baseline.vault.Sealer;
import org.jspecify.annotations.Nullable;

/** Issues, lists and revokes the invitations of a workgroup's founder. */
@ApplicationScoped
@Transactional
class Inviter implements WorkgroupInvitations {
  private static final String SEALED_AS = "workgroup invitation";

  @Inject WorkgroupRepository workgroups;
  @Inject WorkgroupInvitationRepository invitations;
  @Inject Registrar registrar;
  @Inject OrgRegistry registry;
  @Inject ProtocolKeys keys;
  @Inject Sealer sealer;
  @Inject BrokerAccess broker;
  @Inject Clock clock;

  @Override
  public void invite(
      UUID organizationId, UUID workgroupId, String email, @Nullable String organizationName) {
    Workgroup workgroup = workgroups.get(organizationId, workgroupId);
    workgroup.requireFounder("invite");
    // The invitee checks the token against the chain, so the entry must be there first.
    registrar.register(organizationId);

    UUID id = UUID.randomUUID();
    Instant expiry = clock.instant().plus(Setting.WORKGROUP_INVITATION_LIFETIME.duration());
    var terms =
        new InvitationToken.Terms(
            workgroupId,
            workgroup.profile().name(),
            workgroup.ownAddress(),
            SubjectAccount.accountId(organizationId, workgroupId),
            registry.address(),
            broker.guestLogin().orElse(null));
    String token =
        InvitationToken.issue(id, email, expiry, terms, keys.of(organizationId).signing());
    byte[] sealed = sealer.seal(token.getBytes(StandardCharsets.UTF_8), SEALED_AS);
    invitations.add(
        new WorkgroupInvitation(workgroup, id, email, organizationName, sealed, expiry));
  }

  Page<WorkgroupInvitation> page(UUID organizationId, UUID workgroupId, PageRequest page) {
    return invitations.page(workgroups.get(organizationId, workgroupId), page);
  }

  String tokenOf(WorkgroupInvitation invitation) {
    return new String(sealer.open(invitation.sealedToken(), SEALED_AS), StandardCharsets.UTF_8);
  }

  void revokePending(@Observes AdminSteppedDown event) {
    invitations.pending(event.organizationId()).forEach(WorkgroupInvitation::revoke);
  }

  void revoke(UUID organizationId, UUID workgroupId, UUID id) {
    invitations
        .findLocked(organizationId, id)
        .filter(invitation -> invitation.workgroupId().equals(workgroupId))
        .orElseThrow(() -> Refusal.notFound("invitation", id))
        .revoke();
  }
}
