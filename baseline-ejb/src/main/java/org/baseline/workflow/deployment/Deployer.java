package org.baseline.workflow.deployment;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import org.baseline.jobs.Jobs;
import org.baseline.mapping.Mappings;
import org.baseline.mapping.SharedMapping;
import org.baseline.messaging.envelope.Envelope;
import org.baseline.messaging.formats.Format;
import org.baseline.messaging.formats.PartnerFormats;
import org.baseline.platform.Address;
import org.baseline.platform.Refusal;
import org.baseline.registry.Roster;
import org.baseline.registry.Workgroup;
import org.baseline.registry.Workgroups;
import org.baseline.workflow.WorkflowChanged;
import org.baseline.workflow.design.StepDefinition;
import org.baseline.workflow.design.Versions;
import org.baseline.workflow.design.Workflow;
import org.baseline.workflow.design.WorkflowDesigner;
import org.baseline.workflow.design.Workstep;
import org.baseline.workflow.design.WorkstepRepository;
import org.baseline.zk.step.WorkflowCircuits;

/** Begins a deployment: freezes the draft, checks all of it, and leaves the slow part to a job. */
@ApplicationScoped
@Transactional
public class Deployer {
  @Inject WorkflowDesigner designer;
  @Inject WorkstepRepository worksteps;
  @Inject DeploymentRepository deployments;
  @Inject Workgroups workgroups;
  @Inject Mappings mappings;
  @Inject Versions versions;
  @Inject PartnerFormats formats;
  @Inject Jobs jobs;
  @Inject Event<WorkflowChanged> changes;

  public void deploy(UUID organizationId, UUID workflowId) {
    Workflow workflow = designer.lockPrototype(organizationId, workflowId, "deployed");
    workflow.requireDraft("deployed");
    Definition definition = freeze(workflow);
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

  private Definition freeze(Workflow workflow) {
    List<StepDefinition> steps = worksteps.in(workflow).stream().map(Workstep::definition).toList();
    List<SharedMapping> used =
        steps.stream()
            .map(step -> step.settings().modelId())
            .filter(Objects::nonNull)
            .flatMap(
                model ->
                    mappings
                        .holding(workflow.organizationId(), workflow.workgroupId(), model)
                        .stream())
            .distinct()
            .toList();
    Workflow.Heading heading = workflow.heading();
    return new Definition(
        WorkflowCircuits.FORMAT,
        workflow.id(),
        workflow.workgroupId(),
        workflow.initialWorkflowId(),
        heading.name(),
        heading.description(),
        Refusal.required("version", heading.version()),
        heading.metadata(),
        steps,
        used);
  }
}
