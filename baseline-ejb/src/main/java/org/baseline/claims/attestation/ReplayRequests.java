package org.baseline.claims.attestation;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.UUID;
import org.baseline.claims.encoding.Hashes;
import org.baseline.jobs.Jobs;
import org.baseline.messaging.MessageHandler;
import org.baseline.messaging.Received;
import org.baseline.platform.Refusal;
import org.baseline.registry.Workgroups;

/** Queues the replays that the organization has opted in to, and drops the others unread. */
@ApplicationScoped
class ReplayRequests implements MessageHandler<ReplayRequest> {
  @Inject Workgroups workgroups;
  @Inject Attestations attestations;
  @Inject Jobs jobs;

  @Override
  public void handle(Received<ReplayRequest> received) {
    ReplayRequest request = received.message();
    UUID organizationId = received.organizationId();
    workgroups.sharedWith(
        organizationId, request.workgroupId(), received.sender(), request.rosterVersion());
    if (!Hashes.isHash(request.voId())) {
      throw Refusal.invalid("vo_id", "a request to replay names no object");
    }
    if (attestations.terms(organizationId, request.workgroupId()).attest()) {
      jobs.submitFor(received, new Validator.Replay(organizationId, received.sender(), request));
    }
  }
}
