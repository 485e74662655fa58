package org.baseline.workflow.deployment;

import static java.util.Objects.requireNonNull;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.baseline.registry.Workgroup;
import org.baseline.workflow.design.Workflow;
import org.baseline.workflow.design.WorkflowRepository;

/**
 * Decides which workflows of other members wait for an admin. One that takes over a type is still
 * deployed, so the members who want it are not held up, and a node that knows no holds sees nothing
 * new.
 */
@ApplicationScoped
class HoldPolicy {
  @Inject WorkflowRepository workflows;
  @Inject DeploymentRepository deployments;
  @Inject WorkflowHoldRepository holds;
  @Inject Event<HoldChanged> changes;

  void considerOffer(Deployment offered, Workgroup workgroup) {
    // Its deployer wrote the rules by which this node would sign, and a bank would lend on that.
    Optional<String> debt =
        Debts.stepThatCouldBind(workgroup.ownAddress(), offered.definition())
            .map("its step %s makes receivables that this organization could owe"::formatted);
    debt.or(
            () ->
                Optional.of("an admin must accept each offer in this workgroup")
                    .filter(_ -> workgroup.acceptsOffersByHand()))
        .map(reason -> reason + takeoverBy(offered, workgroup).map(", and "::concat).orElse(""))
        .ifPresent(reason -> hold(offered.organizationId(), offered.workflowId(), reason));
  }

  boolean awaitsAdmin(Deployment deployment) {
    return holds.waiting(deployment.organizationId()).contains(deployment.workflowId());
  }

  /** The workgroup is locked. An admin who has accepted the offer is not asked again. */
  void considerGoingLive(Deployment deployment, Workgroup workgroup) {
    if (!holds.remove(deployment.organizationId(), deployment.workflowId())) {
      takeoverBy(deployment, workgroup)
          .ifPresent(reason -> hold(deployment.organizationId(), deployment.workflowId(), reason));
    }
  }

  /** The workflow may be offered again with other rules, which no admin has seen. */
  void forget(Workflow undone) {
    holds.remove(undone.organizationId(), undone.id());
  }

  void hold(UUID organizationId, UUID workflowId, String reason) {
    if (holds.hold(organizationId, workflowId, reason)) {
      changes.fire(new HoldChanged(organizationId, workflowId, true));
    }
  }

  private Optional<String> takeoverBy(Deployment deployment, Workgroup workgroup) {
    TypeUse use = TypeUse.of(deployment, workgroup);
    if (use.isFrom(workgroup.ownAddress())) {
      return Optional.empty();
    }
    return use.takeoverFrom(inUse(workgroup))
        .map(
            takeover ->
                "it would take over the type %s from %s, which %s deployed"
                    .formatted(
                        takeover.type(),
                        takeover.from().title(),
                        workgroup.roster().nameOf(takeover.from().deployer())));
  }

  /**
   * Deprecated workflows count, since the founder can deprecate ours. So do our own that are
   * pending, since a member can delay its verdict until its twin is deployed.
   */
  private List<TypeUse> inUse(Workgroup workgroup) {
    UUID organizationId = workgroup.organizationId();
    Set<UUID> held = holds.waiting(organizationId);
    Stream<TypeUse> live =
        workflows.live(organizationId, workgroup.id()).stream()
            .filter(workflow -> !held.contains(workflow.id()))
            .map(workflow -> useOf(workflow, workgroup));
    Stream<TypeUse> ownPending =
        workflows.with(organizationId, workgroup.id(), Workflow.Status.PENDING_DEPLOYMENT).stream()
            .map(workflow -> useOf(workflow, workgroup))
            .filter(use -> use.isFrom(workgroup.ownAddress()));
    return Stream.concat(live, ownPending).toList();
  }

  private TypeUse useOf(Workflow workflow, Workgroup workgroup) {
    return TypeUse.of(
        deployments.get(workflow.organizationId(), requireNonNull(workflow.deploymentId())),
        workgroup);
  }
}
