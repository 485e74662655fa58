package org.baseline.claims.attestation;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.util.UUID;
import org.baseline.claims.StoredObject;
import org.baseline.claims.VerificationObjects;
import org.baseline.claims.model.Finding;
import org.baseline.messaging.MessageHandler;
import org.baseline.messaging.Received;
import org.baseline.messaging.outbox.Outbox;
import org.baseline.platform.Address;
import org.baseline.platform.Json;
import org.baseline.platform.Refusal;
import org.baseline.registry.Roster;
import org.baseline.registry.Workgroup;
import org.baseline.registry.Workgroups;

/** The submitter's side of attestation: whom it asks, and what it does with their verdicts. */
@ApplicationScoped
@Transactional
public class Attestations implements MessageHandler<ReplayVerdict> {
  private static final int LONGEST_VERDICT = 16_384;

  @Inject PolicyRepository policies;
  @Inject Workgroups workgroups;
  @Inject VerificationObjects objects;
  @Inject Outbox outbox;

  AttestationTerms terms(UUID organizationId, UUID workgroupId) {
    workgroups.get(organizationId, workgroupId);
    return policies
        .find(organizationId, workgroupId)
        .map(AttestationPolicy::terms)
        .orElse(AttestationTerms.NONE);
  }

  void adopt(UUID organizationId, UUID workgroupId, AttestationTerms terms) {
    workgroups.lock(organizationId, workgroupId);
    policies
        .find(organizationId, workgroupId)
        .orElseGet(() -> policies.add(new AttestationPolicy(organizationId, workgroupId)))
        .adopt(terms);
  }

  /**
   * Asks each member with whom the organization shares its claims, unless that one has answered.
   */
  public void ask(UUID organizationId, String voId) {
    StoredObject object = objects.lock(organizationId, voId);
    Finding finding = Finding.in(object);
    for (UUID workgroupId : policies.sharingWorkgroups(organizationId)) {
      Workgroup workgroup = workgroups.get(organizationId, workgroupId);
      Roster roster = workgroup.roster();
      if (roster.includes(workgroup.ownAddress())) {
        var request =
            new ReplayRequest(
                workgroupId,
                workgroup.rosterVersionToSend(),
                voId,
                finding.engineVersion(),
                object.chainId(),
                Json.MAPPER.valueToTree(finding.claim()));
        for (Address member : workgroup.counterparties()) {
          if (!object.hasHeard(member)) {
            object.noteAsked(member);
            outbox.send(organizationId, member, request);
          }
        }
      }
    }
  }

  @Override
  public void handle(Received<ReplayVerdict> received) {
    ReplayVerdict verdict = received.message();
    Attestation attestation = verdict.attestation();
    UUID organizationId = received.organizationId();
    Workgroup workgroup =
        workgroups.sharedWith(
            organizationId, verdict.workgroupId(), received.sender(), verdict.rosterVersion());
    if (!terms(organizationId, workgroup.id()).share()) {
      throw Refusal.forbidden("a verdict came from a workgroup with which claims are not shared");
    }
    if (!objects.lock(organizationId, attestation.voId()).asked().contains(received.sender())) {
      throw Refusal.forbidden(received.sender() + " gave a verdict that it was not asked for");
    }
    if (!attestation.organization().equals(received.sender())
        || Json.write(attestation).length() > LONGEST_VERDICT
        || !Signatures.areGenuine(attestation)) {
      throw Refusal.forbidden("a verdict from " + received.sender() + " is not duly signed by it");
    }
    record(organizationId, attestation.named(workgroup.roster().nameOf(received.sender())));
  }

  void record(UUID organizationId, Attestation attestation) {
    StoredObject object = objects.lock(organizationId, attestation.voId());
    if (object.hear(attestation)) {
      objects.announceUpdate(object);
    }
  }
}
