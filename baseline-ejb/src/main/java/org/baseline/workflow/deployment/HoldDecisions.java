package org.baseline.workflow.deployment;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.util.Optional;
import java.util.UUID;
import org.baseline.jobs.Jobs;
import org.baseline.platform.Page;
import org.baseline.platform.PageRequest;
import org.baseline.platform.Refusal;
import org.baseline.workflow.design.WorkflowRepository;

/** What an admin does about held workflows. Allowing or holding one twice changes nothing. */
@ApplicationScoped
@Transactional
class HoldDecisions {
  @Inject WorkflowRepository workflows;
  @Inject WorkflowHoldRepository holds;
  @Inject HoldPolicy policy;
  @Inject Rollout rollout;
  @Inject Jobs jobs;
  @Inject Event<HoldChanged> changes;

  Page<WorkflowHold> waiting(UUID organizationId, PageRequest page) {
    return holds.page(organizationId, page);
  }

  void allow(UUID organizationId, UUID workflowId) {
    Optional<Deployment> pending = lockPending(organizationId, workflowId);
    if (holds.allow(organizationId, workflowId)) {
      pending.ifPresent(offer -> jobs.submit(new OfferVerifier.Audit(organizationId, offer.id())));
      changes.fire(new HoldChanged(organizationId, workflowId, false));
    }
  }

  void refuse(UUID organizationId, UUID workflowId) {
    Deployment offer =
        lockPending(organizationId, workflowId)
            .filter(policy::awaitsAdmin)
            .orElseThrow(
                () -> Refusal.wrongState("only an offer that waits for an admin can be refused"));
    rollout.refuse(offer, "an admin declined it");
  }

  void hold(UUID organizationId, UUID workflowId) {
    if (!workflows.get(organizationId, workflowId).isLive()) {
      throw Refusal.wrongState("only a workflow that is deployed or deprecated can be held");
    }
    policy.hold(organizationId, workflowId, "an admin put it on hold");
  }

  private Optional<Deployment> lockPending(UUID organizationId, UUID workflowId) {
    return Optional.ofNullable(workflows.get(organizationId, workflowId).deploymentId())
        .flatMap(id -> rollout.lockPending(organizationId, id));
  }
}
