package org.baseline.workflow;

import java.util.UUID;
import org.baseline.platform.Json;

/** A workflow or an instance has a new status; fired in the changing transaction. */
public record WorkflowChanged(
    UUID organizationId, UUID workflowId, boolean instance, String status) {

  static WorkflowChanged of(Workflow workflow) {
    return new WorkflowChanged(
        workflow.organizationId(), workflow.id(), false, Json.nameOf(workflow.status()));
  }

  static WorkflowChanged of(Instance instance) {
    return new WorkflowChanged(
        instance.organizationId(), instance.id(), true, Json.nameOf(instance.status()));
  }
}
