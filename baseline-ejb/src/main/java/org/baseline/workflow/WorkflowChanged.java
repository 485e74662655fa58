package org.baseline.workflow;

import java.util.UUID;
import org.baseline.platform.Json;
import org.baseline.workflow.design.Workflow;
import org.baseline.workflow.protocol.state.InstanceStatus;

/** A workflow or an instance has a new status; fired in the changing transaction. */
public record WorkflowChanged(
    UUID organizationId, UUID workflowId, boolean instance, String status) {

  public static WorkflowChanged of(Workflow workflow) {
    return new WorkflowChanged(
        workflow.organizationId(), workflow.id(), false, Json.nameOf(workflow.status()));
  }

  public static WorkflowChanged ofInstance(UUID organizationId, UUID id, InstanceStatus status) {
    return new WorkflowChanged(organizationId, id, true, Json.nameOf(status));
  }
}
