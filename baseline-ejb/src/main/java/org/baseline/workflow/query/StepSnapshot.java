package org.baseline.workflow.query;

import java.util.List;
import java.util.UUID;
import org.baseline.platform.Address;
import org.baseline.workflow.design.Workstep;
import org.baseline.workflow.execution.Execution;
import org.baseline.workflow.execution.Instance;
import org.jspecify.annotations.Nullable;

/**
 * A workstep, or an instance's run of one, with what is needed to show it.
 *
 * @param agreed the latest execution of the step that all parties signed
 * @param busy whether another is on its way
 */
public record StepSnapshot(
    WorkflowSnapshot of,
    Workstep workstep,
    List<Address> participants,
    @Nullable Execution agreed,
    boolean busy) {

  public UUID id() {
    return of.idOf(workstep);
  }

  /** A step that requires finality is complete when it has it; any other, once agreed. */
  public Instance.Status progress() {
    if (agreed == null || busy) {
      return busy ? Instance.Status.RUNNING : Instance.Status.INIT;
    }
    if (agreed.is(Execution.Phase.FAILED)) {
      return Instance.Status.FAILED;
    }
    return agreed.is(Execution.Phase.FINAL) || !workstep.definition().requireFinality()
        ? Instance.Status.COMPLETED
        : Instance.Status.RUNNING;
  }
}
