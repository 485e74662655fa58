package org.baseline.workflow.deployment;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.util.UUID;
import org.baseline.jobs.Jobs;
import org.baseline.messaging.envelope.Envelope;
import org.baseline.messaging.formats.Format;
import org.baseline.messaging.formats.PartnerFormats;
import org.baseline.platform.Address;
import org.baseline.registry.Roster;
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
  @Inject Jobs jobs;
  @Inject Event<WorkflowChanged> changes;

  public void deploy(UUID organizationId, UUID workflowId) {
    Workflow workflow = designer.lockPrototype(organizationId, workflowId, "deployed");
    workflow.requireDraft("deployed");
    Definition definition = freezer.freeze(workflow);
    versions.requireNewest(workflow);
    Workgroup workgroup = workgroups.named(organizationId, workflow.workgroupId());
    Roster roster = workgroup.roster();
    Blueprint.compile(definition).checkParticipants(roster, roster.addresses());
    for (Address member : workgroup.counterparties()) {
      formats.require(organizationId, member, Format.CIRCUIT, definition.circuitFormat());
      formats.require(organizationId, member, Format.ENVELOPE, Envelope.FORMAT);
    }

    Deployment deployment =
        deployments.add(
            new Deployment(
                organizationId,
                UUID.randomUUID(),
                workgroup.ownAddress(),
                roster.version(),
                definition));
    workflow.beginDeployment(deployment.id());
    jobs.submit(new KeyMaker.MakeKeys(organizationId, deployment.id()));
    changes.fire(WorkflowChanged.of(workflow));
  }
}
