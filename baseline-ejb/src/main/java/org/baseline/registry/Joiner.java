package org.baseline.registry;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Clock;
import java.time.Duration;
import java.util.Optional;
import java.util.UUID;
import org.baseline.chain.contracts.OrgRegistry;
import org.baseline.chain.contracts.RegistryEntry;
import org.baseline.identity.Organizations;
import org.baseline.messaging.MessageHandler;
import org.baseline.messaging.Received;
import org.baseline.messaging.broker.BrokerAccess;
import org.baseline.messaging.outbox.Outbox;
import org.baseline.platform.Address;
import org.baseline.platform.Polling;
import org.baseline.platform.Refusal;
import org.baseline.platform.Transactions;
import org.baseline.vault.ProtocolKeys;
import org.jspecify.annotations.Nullable;

/** The invitee's side of joining: checks the token, asks the founder and waits for the answer. */
@ApplicationScoped
class Joiner implements MessageHandler<JoinRefusal> {
  private static final Duration PATIENCE = Duration.ofSeconds(30);

  @Inject WorkgroupRepository workgroups;
  @Inject JoinAttemptRepository attempts;
  @Inject SubjectAccounts accounts;
  @Inject Registrar registrar;
  @Inject OrgRegistry registry;
  @Inject ProtocolKeys keys;
  @Inject Organizations organizations;
  @Inject BrokerAccess broker;
  @Inject Outbox outbox;
  @Inject JoinReminder reminder;
  @Inject FormatWatcher formats;
  @Inject Transactions transactions;
  @Inject Clock clock;

  /** Returns false if the founder has not answered yet; the request then stands. */
  boolean join(UUID organizationId, String token, @Nullable AccountDetails account) {
    InvitationToken.Terms terms = verified(token).terms();
    transactions.inNewTransaction(() -> requireOutsider(organizationId, terms));
    if (account != null) {
      account.check(organizationId, terms.workgroupId());
    }
    registrar.register(organizationId);
    formats.read(organizationId, terms.invitorOrganizationAddress());
    UUID attemptId = transactions.inNewTransaction(() -> ask(organizationId, token.strip(), terms));

    Optional<JoinAttempt> answered =
        Polling.until(
            PATIENCE,
            () ->
                transactions.inNewTransaction(
                    () ->
                        attempts.find(organizationId, attemptId).filter(JoinAttempt::isAnswered)));
    Optional<Refusal> refusal = answered.flatMap(JoinAttempt::refusal);
    if (refusal.isPresent()) {
      throw refusal.get();
    }
    if (account != null) {
      accounts.openUnlessPresent(organizationId, terms.workgroupId(), account);
    }
    return answered.isPresent();
  }

  private InvitationToken verified(String text) {
    InvitationToken token = InvitationToken.parse(text);
    Address named = token.terms().registryContractAddress();
    if (!named.equals(registry.address())) {
      throw Refusal.invalid(
          "token",
          "the invitation is for the registry at "
              + named
              + "; this node uses "
              + registry.address());
    }
    Address inviter = token.terms().invitorOrganizationAddress();
    RegistryEntry entry =
        registry.lookUp(inviter).orElseThrow(() -> Refusal.notFound("registered inviter", inviter));
    token.verify(entry.signing(), clock.instant());
    return token;
  }

  private void requireOutsider(UUID organizationId, InvitationToken.Terms terms) {
    Optional<Workgroup> known = workgroups.find(organizationId, terms.workgroupId());
    if (known.filter(group -> group.roster().includes(group.ownAddress())).isPresent()) {
      throw Refusal.conflict("this organization is already a member of the workgroup");
    }
    if (known
        .filter(group -> !group.founder().equals(terms.invitorOrganizationAddress()))
        .isPresent()) {
      throw Refusal.forbidden("the invitation is not from the workgroup's founder");
    }
  }

  private UUID ask(UUID organizationId, String token, InvitationToken.Terms terms) {
    Address inviter = terms.invitorOrganizationAddress();
    if (terms.brokerLogin() != null) {
      broker.remember(organizationId, inviter, terms.brokerLogin());
    }
    JoinAttempt attempt =
        attempts.add(new JoinAttempt(organizationId, terms.workgroupId(), inviter));
    outbox.send(
        organizationId,
        inviter,
        new JoinRequest(
            attempt.id(),
            token,
            organizationId,
            organizations.nameOf(organizationId),
            keys.of(organizationId).identity().getPublicKey().toString(16),
            broker.guestLogin().orElse(null)));
    reminder.watch(attempt);
    return attempt.id();
  }

  @Override
  public void handle(Received<JoinRefusal> received) {
    JoinRefusal refusal = received.message();
    attempts
        .findLocked(received.organizationId(), refusal.attemptId())
        .filter(attempt -> attempt.inviter().equals(received.sender()) && !attempt.isAnswered())
        .ifPresent(attempt -> attempt.refused(refusal.code(), refusal.reason()));
  }
}
