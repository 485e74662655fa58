package org.baseline.workflow.deployment;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.util.Optional;
import java.util.UUID;
import org.baseline.jobs.Jobs;
import org.baseline.messaging.envelope.Envelope;
import org.baseline.messaging.formats.Format;
import org.baseline.messaging.formats.PartnerFormats;
import org.baseline.platform.Address;
import org.baseline.registry.Workgroup;
import org.baseline.registry.Workgroups;
import org.baseline.workflow.WorkflowChanged;
import org.baseline.workflow.design.Versions;
import org.baseline.workflow.design.Workflow;
import org.baseline.workflow.design.WorkflowDesigner;

/** Begins a deployment: freezes the draft, checks all of it, and leaves the slow part to a job. */
@ApplicationScoped
@Transactional
public class Deployer {
  @Inject WorkflowDesigner designer;
  @Inject DraftFreezer freezer;
  @Inject DeploymentRepository deployments;
  @Inject Workgroups workgroups;
  @Inject Versions versions;
  @Inject PartnerFormats formats;
  @Inject Blueprints blueprints;
  @Inject MemberRollout memberRollout;
  @Inject Jobs jobs;
  @Inject Event<WorkflowChanged> changes;

  /** A workflow of format 2 that this organization has deployed is offered to the members again. */
  public void deploy(UUID organizationId, UUID workflowId) {
    Workflow workflow = designer.lockPrototype(organizationId, workflowId, "deployed");
    Optional<Deployment> offered = ownOffer(workflow);
    if (offered.isPresent()) {
      memberRollout.offerToAll(offered.get());
      return;
    }
    workflow.requireDraft("deployed");
    Definition definition = freezer.freeze(workflow);
    versions.requireNewest(workflow);
    Workgroup workgroup = workgroups.named(organizationId, workflow.workgroupId());
    UUID id = UUID.randomUUID();
    Deployment deployment =
        definition.process() != null
            ? Deployment.memberByMember(organizationId, id, workgroup.ownAddress(), definition)
            : new Deployment(
                organizationId,
                id,
                workgroup.ownAddress(),
                workgroup.roster().version(),
                definition);
    PrivateRosters.requireFit(deployment, workgroup);
    Blueprint blueprint = blueprints.of(definition);
    if (!deployment.isMemberByMember()) {
      requireFitForAll(blueprint, workgroup);
    }
    deployments.add(deployment);
    workflow.beginDeployment(deployment.id());
    jobs.submit(new KeyMaker.MakeKeys(organizationId, deployment.id()));
    changes.fire(WorkflowChanged.of(workflow));
  }

  private Optional<Deployment> ownOffer(Workflow workflow) {
    UUID organizationId = workflow.organizationId();
    return Optional.ofNullable(workflow.deploymentId())
        .filter(_ -> workflow.status() != Workflow.Status.DEPRECATED)
        .map(id -> deployments.get(organizationId, id))
        .filter(each -> each.isMemberByMember() && each.contracts().isPresent())
        .filter(
            each ->
                each.deployer()
                    .equals(workgroups.named(organizationId, workflow.workgroupId()).ownAddress()));
  }

  private void requireFitForAll(Blueprint blueprint, Workgroup workgroup) {
    UUID organizationId = workgroup.organizationId();
    blueprint.checkParticipants(workgroup.roster(), workgroup.roster().addresses());
    for (Address member : workgroup.counterparties()) {
      formats.require(
          organizationId, member, Format.CIRCUIT, blueprint.definition().circuitFormat());
      formats.require(organizationId, member, Format.ENVELOPE, Envelope.FORMAT);
    }
  }
}
