package org.baseline.workflow.protocol;

import java.util.List;
import java.util.Optional;
import org.baseline.platform.Refusal;
import org.baseline.workflow.protocol.state.Execution;
import org.baseline.workflow.protocol.state.ExecutionId;
import org.baseline.workflow.protocol.state.Instance;
import org.baseline.workflow.protocol.state.SignedAttempt;

/** What comes of an input. */
public sealed interface Decision {
  /**
   * What to store, and then what to do.
   *
   * @param executions those that are new or changed
   * @param overturned those that have left the history, though one may be back in a new place
   * @param forgotten executions to remove, of which no one has heard
   * @param signed to be added to those that are kept
   */
  record Changes(
      Instance instance,
      List<Execution> executions,
      List<ExecutionId> overturned,
      List<ExecutionId> forgotten,
      List<SignedAttempt> signed,
      List<Effect> effects)
      implements Decision {

    public Optional<Execution> execution(ExecutionId id) {
      return executions.stream().filter(execution -> execution.id().equals(id)).findFirst();
    }
  }

  /** The input is wrong, and nothing changes. */
  record Refused(Refusal refusal) implements Decision {}

  /** The input overtook something that it needs, and is to be given again later. */
  record Early(String reason) implements Decision {}
}
