package org.baseline.registry;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.logging.Logger;
import org.baseline.messaging.MessageHandler;
import org.baseline.messaging.Received;
import org.baseline.messaging.broker.BrokerAccess;
import org.baseline.messaging.formats.PartnerFormats;
import org.baseline.messaging.outbox.Outbox;
import org.baseline.platform.Address;
import org.baseline.platform.Refusal;
import org.baseline.vault.ProtocolKeys;

/** The founder's side of membership: lets invitees in, removes members, and has that told. */
@ApplicationScoped
@Transactional
class MemberAdmission implements MessageHandler<JoinRequest> {
  private static final Logger LOG = Logger.getLogger(MemberAdmission.class.getName());

  /** An older node would take the part that it is shown for the whole roster. */
  private static final int PROTOCOL_OF_PRIVATE_ROSTERS = 3;

  @Inject WorkgroupRepository workgroups;
  @Inject WorkgroupInvitationRepository invitations;
  @Inject ProtocolKeys keys;
  @Inject BrokerAccess broker;
  @Inject Outbox outbox;
  @Inject RosterSender sender;
  @Inject PartnerFormats formats;
  @Inject Event<MembersChanged> changes;

  @Override
  public void handle(Received<JoinRequest> received) {
    UUID founder = received.organizationId();
    Address joiner = received.sender();
    JoinRequest request = received.message();
    Optional<WorkgroupInvitation> presented = genuine(founder, request.token());
    if (presented.isEmpty()) {
      // Anyone who has registered can send this, so it is not worth a dead letter.
      LOG.warning(() -> "refused " + joiner + ", who asked to join with no genuine invitation");
      return;
    }
    WorkgroupInvitation invitation = presented.get();
    if (request.brokerLogin() != null) {
      broker.remember(founder, joiner, request.brokerLogin());
    }

    Workgroup workgroup = workgroups.lock(founder, invitation.workgroupId());
    Optional<Refusal> obstacle =
        workgroup.roster().includes(joiner)
            ? Optional.of(
                Refusal.conflict("this organization is already a member of the workgroup"))
            : invitation.obstacle().or(() -> tooOldFor(workgroup, joiner));
    if (obstacle.isPresent()) {
      Refusal refusal = obstacle.get();
      outbox.send(
          founder, joiner, new JoinRefusal(request.attemptId(), refusal.code(), refusal.reason()));
      return;
    }

    invitation.accept(joiner);
    workgroup.adopt(
        workgroup
            .roster()
            .with(
                joiner,
                Refusal.required("organization_id", request.organizationId()),
                Refusal.required("name", request.name()),
                MemberKeys.of(joiner, request.publicKey())));
    sender.announce(workgroup, joiner);
    changes.fire(new MembersChanged(founder, workgroup.id(), List.of(joiner), List.of()));
  }

  private Optional<Refusal> tooOldFor(Workgroup workgroup, Address joiner) {
    return workgroup.hasPrivateRoster()
            && formats.protocolOf(workgroup.organizationId(), joiner) < PROTOCOL_OF_PRIVATE_ROSTERS
        ? Optional.of(
            Refusal.conflict(
                "the workgroup's roster is private, which your node does not know; upgrade it and join with the same invitation"))
        : Optional.empty();
  }

  private Optional<WorkgroupInvitation> genuine(UUID founder, String text) {
    try {
      InvitationToken token = InvitationToken.parse(Refusal.required("token", text));
      // Expiry is judged from the stored invitation, so that the asker can be told.
      token.verify(keys.of(founder).signing().toPublicJWK(), Instant.EPOCH);
      return invitations.findLocked(founder, token.id());
    } catch (Refusal forged) {
      return Optional.empty();
    }
  }

  /** The member is named by its organization id or by its address. */
  void remove(UUID organizationId, UUID workgroupId, String member) {
    Workgroup workgroup = workgroups.lock(organizationId, workgroupId);
    workgroup.requireFounder("remove a member");
    List<Member> named =
        workgroup.roster().members().stream()
            .filter(
                term ->
                    member.equalsIgnoreCase(term.organizationId().toString())
                        || member.equalsIgnoreCase(term.address().hex()))
            .toList();
    if (named.isEmpty()) {
      throw Refusal.notFound("member", member);
    }
    if (named.size() > 1) {
      throw Refusal.conflict("several members claim the id " + member + "; name one by address");
    }
    Address leaver = named.getFirst().address();
    if (leaver.equals(workgroup.founder())) {
      throw Refusal.invalid("organization_id", "the founder cannot be removed");
    }

    workgroup.adopt(workgroup.roster().without(named.getFirst()));
    sender.announce(workgroup, leaver);
    changes.fire(new MembersChanged(organizationId, workgroupId, List.of(), List.of(leaver)));
  }
}
