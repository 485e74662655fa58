package org.baseline.workflow.query;

import java.util.List;
import java.util.UUID;
import org.baseline.platform.Address;
import org.baseline.workflow.design.Workstep;
import org.baseline.workflow.protocol.state.Execution;
import org.baseline.workflow.protocol.state.InstanceStatus;
import org.baseline.workflow.protocol.state.Phase;
import org.jspecify.annotations.Nullable;

/**
 * A workstep, or an instance's run of one, with what is needed to show it.
 *
 * @param agreed the latest execution of the step that all parties signed
 * @param busy whether another is on its way
 * @param requiresFinality in an instance, also of a step that does so only because it ends it
 */
public record StepSnapshot(
    WorkflowSnapshot of,
    Workstep workstep,
    List<Address> participants,
    @Nullable Execution agreed,
    boolean busy,
    boolean requiresFinality) {

  public UUID id() {
    return of.idOf(workstep);
  }

  /** A step that requires finality is complete when it has it; any other, once agreed. */
  public InstanceStatus progress() {
    if (agreed == null || busy) {
      return busy ? InstanceStatus.RUNNING : InstanceStatus.INIT;
    }
    if (agreed.is(Phase.FAILED)) {
      return InstanceStatus.FAILED;
    }
    return agreed.is(Phase.FINAL) || !requiresFinality
        ? InstanceStatus.COMPLETED
        : InstanceStatus.RUNNING;
  }
}
