package org.baseline.workflow.query;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.UUID;
import org.baseline.platform.Address;
import org.baseline.registry.Roster;
import org.baseline.workflow.deployment.Acceptance;
import org.baseline.workflow.deployment.Setup;
import org.baseline.workflow.design.Workflow;
import org.baseline.workflow.design.Workstep;
import org.baseline.workflow.execution.StoredInstance;
import org.jspecify.annotations.Nullable;

/**
 * A workflow, or an instance of one, with what is needed to show it.
 *
 * @param self this organization's address
 * @param outstanding the members who have yet to accept its deployment, or have refused it
 * @param ceremonyId the shared set-up of a pending deployment
 * @param setup known once it is deployed
 */
public record WorkflowSnapshot(
    Workflow workflow,
    @Nullable StoredInstance instance,
    List<Workstep> steps,
    Roster roster,
    Address self,
    List<Acceptance> outstanding,
    @Nullable UUID ceremonyId,
    @Nullable Setup setup) {

  WorkflowSnapshot running(StoredInstance run) {
    return new WorkflowSnapshot(workflow, run, steps, roster, self, List.of(), ceremonyId, setup);
  }

  public UUID id() {
    return instance == null ? workflow.id() : instance.id();
  }

  public UUID idOf(Workstep step) {
    return instance == null ? step.id() : instance.idOfStep(step.id());
  }

  public List<Address> participants() {
    if (instance != null) {
      return instance.parties();
    }
    return steps.isEmpty()
        ? roster.addresses()
        : steps.stream().flatMap(step -> namedBy(step).stream()).distinct().toList();
  }

  /** A step inherits the workgroup's members until someone changes its list. */
  List<Address> namedBy(Workstep step) {
    return requireNonNullElse(step.definition().participants(), roster.addresses());
  }
}
