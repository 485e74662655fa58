package org.baseline.workflow.deployment;

import static java.util.Objects.requireNonNull;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import java.util.Optional;
import java.util.UUID;
import org.baseline.messaging.Message;
import org.baseline.messaging.MessageHandler;
import org.baseline.messaging.MessageType;
import org.baseline.messaging.NotYet;
import org.baseline.messaging.Opcode;
import org.baseline.messaging.Received;
import org.baseline.messaging.outbox.Outbox;
import org.baseline.platform.Address;
import org.baseline.platform.Refusal;
import org.baseline.registry.Workgroup;
import org.baseline.registry.Workgroups;
import org.baseline.workflow.WorkflowChanged;
import org.baseline.workflow.design.Workflow;
import org.baseline.workflow.design.WorkflowRepository;

/** Retires a workflow for the whole workgroup, on the word of its deployer or of the founder. */
@ApplicationScoped
public class Deprecations implements MessageHandler<Deprecations.Notice> {
  @MessageType(opcode = Opcode.SYNC, name = "workflow-deprecated")
  record Notice(UUID workflowId) implements Message {}

  @Inject WorkflowRepository workflows;
  @Inject DeploymentRepository deployments;
  @Inject Workgroups workgroups;
  @Inject Acceptances acceptances;
  @Inject Outbox outbox;
  @Inject Event<WorkflowChanged> changes;

  public void deprecate(Workflow workflow) {
    Workgroup workgroup = workgroups.get(workflow.organizationId(), workflow.workgroupId());
    retire(workflow, workgroup, workgroup.ownAddress());
    for (Address member : workgroup.counterparties()) {
      if (!acceptances
          .of(workflow.organizationId(), workflow.id(), member)
          .is(Acceptance.Status.REFUSED)) {
        outbox.send(workflow.organizationId(), member, new Notice(workflow.id()));
      }
    }
  }

  @Override
  public void handle(Received<Notice> received) {
    UUID workflowId = received.message().workflowId();
    Optional<Workflow> known = workflows.findLocked(received.organizationId(), workflowId);
    if (known.isEmpty() && deployments.anyRefused(received.organizationId(), workflowId)) {
      return;
    }
    Workflow workflow =
        known
            .filter(Workflow::isLive)
            .orElseThrow(() -> new NotYet("the workflow is not deployed here"));
    if (workflow.status() == Workflow.Status.DEPLOYED) {
      retire(
          workflow,
          workgroups.get(workflow.organizationId(), workflow.workgroupId()),
          received.sender());
    }
  }

  private void retire(Workflow workflow, Workgroup workgroup, Address by) {
    workflow.deprecate();
    workgroup.requireMember(by);
    Address deployer =
        deployments
            .get(workflow.organizationId(), requireNonNull(workflow.deploymentId()))
            .deployer();
    if (!by.equals(deployer) && !by.equals(workgroup.founder())) {
      throw Refusal.forbidden(
          "only the workflow's deployer or the workgroup's founder can deprecate it");
    }
    changes.fire(WorkflowChanged.of(workflow));
  }
}
