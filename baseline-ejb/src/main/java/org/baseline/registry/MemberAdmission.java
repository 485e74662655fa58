package org.baseline.registry;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.logging.Logger;
import org.baseline.messaging.MessageHandler;
import org.baseline.messaging.Received;
import org.baseline.messaging.broker.BrokerAccess;
import org.baseline.messaging.outbox.Outbox;
import org.baseline.platform.Address;
import org.baseline.platform.Refusal;
import org.baseline.vault.ProtocolKeys;

/** The founder's side of membership: lets invitees in, removes members, and tells everyone. */
@ApplicationScoped
@Transactional
class MemberAdmission implements MessageHandler<JoinRequest> {
  private static final Logger LOG = Logger.getLogger(MemberAdmission.class.getName());

  @Inject WorkgroupRepository workgroups;
  @Inject WorkgroupInvitationRepository invitations;
  @Inject ProtocolKeys keys;
  @Inject BrokerAccess broker;
  @Inject Outbox outbox;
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
            : invitation.obstacle();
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
    announce(workgroup);
    changes.fire(new MembersChanged(founder, workgroup.id(), List.of(joiner), List.of()));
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
    announce(workgroup);
    outbox.send(organizationId, leaver, update(workgroup, List.of()));
    changes.fire(new MembersChanged(organizationId, workgroupId, List.of(), List.of(leaver)));
  }

  private void announce(Workgroup workgroup) {
    UUID founder = workgroup.organizationId();
    var logins = new ArrayList<RosterUpdate.BrokerLogin>();
    for (Address member : workgroup.roster().addresses()) {
      (member.equals(workgroup.founder())
              ? broker.guestLogin()
              : broker.remembered(founder, member))
          .ifPresent(login -> logins.add(new RosterUpdate.BrokerLogin(member, login)));
    }
    RosterUpdate update = update(workgroup, logins);
    workgroup.counterparties().forEach(member -> outbox.send(founder, member, update));
  }

  private static RosterUpdate update(Workgroup workgroup, List<RosterUpdate.BrokerLogin> logins) {
    Workgroup.Profile own = workgroup.profile();
    var withoutConfig = new Workgroup.Profile(own.name(), own.description(), own.networkId(), null);
    return new RosterUpdate(workgroup.id(), withoutConfig, workgroup.roster(), logins);
  }
}
