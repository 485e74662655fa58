package org.baseline.workflow.execution;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Optional;
import org.baseline.platform.Polling;
import org.baseline.platform.Refusal;
import org.baseline.platform.Setting;
import org.baseline.platform.Transactions;
import org.baseline.workflow.protocol.Input;
import org.baseline.workflow.protocol.state.Execution;
import org.baseline.workflow.protocol.state.ExecutionId;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Executes a step while the caller waits, so that the answer carries the proof or the refusal. */
@ApplicationScoped
public class StepExecutor {
  @Inject InstanceWriter writer;
  @Inject StepProver prover;
  @Inject ExecutionRepository executions;
  @Inject Transactions transactions;

  /** If an execution with this id exists, it is the answer: the caller is retrying. */
  public Execution execute(
      InstanceKey key, ExecutionId id, int step, JsonNode record, @Nullable Integer position) {
    return Polling.until(
            Setting.WORKFLOW_TURN_WAIT.duration(), () -> attempt(key, id, step, record, position))
        .orElseThrow(
            () ->
                Refusal.conflict("an earlier execution of this instance still waits to be agreed"));
  }

  private Optional<Execution> attempt(
      InstanceKey key, ExecutionId id, int step, JsonNode record, @Nullable Integer position) {
    var input = new Input.Execute(id, step, record, prover.newLease(), position);
    Optional<StepProver.Task> task =
        transactions.inNewTransaction(
            () -> {
              LockedInstance locked = writer.lock(key);
              return StepProver.Task.in(locked, writer.apply(locked, input));
            });
    return task.map(prover::prove)
        .flatMap(changes -> changes.execution(id))
        .or(() -> executions.find(key.organizationId(), id))
        .filter(execution -> !execution.isOpen() || execution.attempt().number() > 0);
  }
}
