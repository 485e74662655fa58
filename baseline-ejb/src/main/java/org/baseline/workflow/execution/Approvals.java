package org.baseline.workflow.execution;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.util.UUID;
import org.baseline.platform.Refusal;
import org.jspecify.annotations.Nullable;

/** A person's yes or no to a proposal. */
@ApplicationScoped
@Transactional
public class Approvals {
  @Inject Runs runs;
  @Inject ExecutionRepository executions;
  @Inject Rejections rejections;
  @Inject Closures closures;
  @Inject Arbiter arbiter;
  @Inject Journal journal;

  public void approve(UUID organizationId, UUID instanceId, UUID executionId) {
    Run run = runs.lock(organizationId, instanceId);
    Execution execution = executions.get(run.instance(), executionId);
    execution.approve();
    journal.note(run, execution);
    arbiter.review(run);
  }

  /** Rejects what waits for our approval, or withdraws what we proposed and have not yet signed. */
  public void reject(
      UUID organizationId, UUID instanceId, UUID executionId, @Nullable String reason) {
    Run run = runs.lock(organizationId, instanceId);
    Execution execution = executions.get(run.instance(), executionId);
    String why = reason == null || reason.isBlank() ? "no reason was given" : reason;
    if (execution.awaitsApproval()) {
      rejections.reject(run, execution, why);
    } else if (run.isOurs(execution) && execution.status() == Execution.Status.PROPOSED) {
      closures.close(run, execution, run.nameOf(run.self()) + " withdrew it: " + why);
    } else {
      throw Refusal.wrongState("the execution does not wait for this organization's approval");
    }
    arbiter.review(run);
  }
}
