package org.baseline.workflow.execution;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.baseline.platform.Polling;
import org.baseline.platform.Refusal;
import org.baseline.platform.Setting;
import org.baseline.platform.Transactions;
import org.baseline.zk.groth16.Proof;
import tools.jackson.databind.JsonNode;

/** Executes a step while the caller waits, so that the answer carries the proof or the refusal. */
@ApplicationScoped
public class StepExecutor {
  @Inject Runs runs;
  @Inject Proposer proposer;
  @Inject Arbiter arbiter;
  @Inject ExecutionRepository executions;
  @Inject Transactions transactions;

  private record Request(
      UUID organizationId, UUID instanceId, UUID executionId, int step, JsonNode record) {}

  /** If an execution with this id exists, it is the answer: the caller is retrying. */
  public Execution execute(
      UUID organizationId, UUID instanceId, UUID executionId, int step, JsonNode record) {
    var request = new Request(organizationId, instanceId, executionId, step, record);
    return Polling.until(Setting.WORKFLOW_TURN_WAIT.duration(), () -> attempt(request))
        .orElseThrow(
            () ->
                Refusal.conflict("an earlier execution of this instance still waits to be agreed"));
  }

  private Optional<Execution> attempt(Request request) {
    Optional<Turn> turn = transactions.inNewTransaction(() -> awaitTurn(request));
    if (turn.isEmpty()) {
      return transactions.inNewTransaction(() -> existing(request));
    }
    Proof proof = proposer.prove(request.organizationId(), turn.get());
    return transactions.inNewTransaction(() -> propose(request, turn.get(), proof));
  }

  private Optional<Turn> awaitTurn(Request request) {
    Run run = runs.lock(request.organizationId(), request.instanceId());
    if (existing(request).isPresent()) {
      return Optional.empty();
    }
    proposer.admit(run, request.step(), request.record());
    List<Execution> open = executions.open(run.instance());
    if (open.stream().anyMatch(Execution::awaitsApproval)) {
      throw Refusal.conflict(
          "an earlier execution of this instance waits for this organization's approval");
    }
    return open.isEmpty()
        ? Optional.of(proposer.takeTurn(run, request.step(), request.record()))
        : Optional.empty();
  }

  private Optional<Execution> propose(Request request, Turn turn, Proof proof) {
    Run run = runs.lock(request.organizationId(), request.instanceId());
    Optional<Execution> retried = existing(request);
    if (retried.isPresent() || !proposer.isStillOurs(run, turn)) {
      return retried;
    }
    Execution execution =
        proposer.enqueue(run, request.executionId(), request.step(), request.record(), null);
    proposer.propose(run, execution, turn, proof);
    arbiter.review(run);
    return Optional.of(execution);
  }

  private Optional<Execution> existing(Request request) {
    return executions.find(request.organizationId(), request.executionId());
  }
}
