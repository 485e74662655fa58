package org.baseline.workflow.execution;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import org.baseline.platform.Json;
import org.baseline.workflow.WorkflowChanged;

/** Makes a change to an execution known, and lets the instance's status follow it. */
@ApplicationScoped
class Journal {
  @Inject ExecutionRepository executions;
  @Inject Event<ExecutionChanged> executionChanges;
  @Inject Event<WorkflowChanged> instanceChanges;

  void note(Run run, Execution execution) {
    Instance instance = run.instance();
    executionChanges.fire(
        new ExecutionChanged(
            run.organizationId(),
            instance.id(),
            run.idOfStep(execution.step()),
            execution.id(),
            Json.nameOf(execution.status()),
            execution.awaitsApproval(),
            execution.reason()));
    Instance.Status next = statusAfter(run, execution);
    if (next != instance.status()) {
      instance.become(next);
      instanceChanges.fire(WorkflowChanged.of(instance));
    }
  }

  private Instance.Status statusAfter(Run run, Execution execution) {
    if (!execution.wasAgreed()) {
      boolean begins =
          run.instance().status() == Instance.Status.INIT
              && execution.status() == Execution.Status.PROPOSED;
      return begins ? Instance.Status.RUNNING : run.instance().status();
    }
    if (execution.is(Execution.Phase.FAILED) || stillFailed(run.instance())) {
      return Instance.Status.FAILED;
    }
    int last = run.blueprint().stepCount() - 1;
    if (execution.step() < last) {
      return run.instance().status() == Instance.Status.COMPLETED
          ? Instance.Status.COMPLETED
          : Instance.Status.RUNNING;
    }
    boolean ends =
        execution.is(Execution.Phase.FINAL) && !run.blueprint().step(last).settings().repeatable();
    return ends ? Instance.Status.COMPLETED : Instance.Status.RUNNING;
  }

  /** What failed for us may yet be anchored by another party, which mends the instance. */
  private boolean stillFailed(Instance instance) {
    return instance.status() == Instance.Status.FAILED
        && executions.with(instance, Execution.Phase.FAILED).stream()
            .anyMatch(Execution::wasAgreed);
  }
}
