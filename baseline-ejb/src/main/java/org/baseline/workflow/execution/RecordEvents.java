package org.baseline.workflow.execution;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.baseline.workflow.deployment.Blueprint;
import org.baseline.workflow.protocol.state.Execution;
import org.baseline.workflow.protocol.state.ExecutionId;
import org.baseline.workflow.protocol.state.ProvedTransition;
import org.jspecify.annotations.Nullable;

/** Describes an execution's record for the contexts that are told of it. */
@ApplicationScoped
public class RecordEvents {
  @Inject ExecutionRepository executions;
  @Inject InstanceWriter writer;

  /**
   * Where these executions of a locked instance stand now, those that are agreed first, in order.
   */
  public List<RecordProgressed> progressOf(StoredInstance instance, List<UUID> executionIds) {
    LockedInstance locked = writer.holding(instance);
    return executionIds.stream()
        .flatMap(id -> executions.find(instance.organizationId(), new ExecutionId(id)).stream())
        .sorted(
            Comparator.comparingInt(
                    (Execution it) -> it.isAgreed() ? it.position() : Integer.MAX_VALUE)
                .thenComparing(Execution::createdAt))
        .flatMap(execution -> progressOf(locked, execution).stream())
        .toList();
  }

  /** Empty if there is nothing to tell, or the organization takes no part in the step. */
  Optional<RecordProgressed> progressOf(LockedInstance locked, Execution execution) {
    StoredInstance instance = locked.instance();
    int step = execution.step();
    return RecordProgressed.Stage.of(execution)
        .filter(_ -> execution.record().isPresent())
        .map(
            stage ->
                new RecordProgressed(
                    stage,
                    locked.organizationId(),
                    instance.workgroupId(),
                    instance.workflowId(),
                    instance.id(),
                    locked.idOfStep(step),
                    locked.blueprint().step(step).name(),
                    execution.id().value(),
                    execution.attempt().number(),
                    execution.proved().map(ProvedTransition::position).orElse(null),
                    locked.blueprint().typeOf(step),
                    businessIdOf(locked, execution),
                    execution.record().orElseThrow(),
                    execution.proved().map(proved -> proved.next().toHex()).orElse(null),
                    execution.proposer(),
                    labelOf(locked, execution),
                    execution.reason()));
  }

  RecordAgreed agreed(LockedInstance locked, Execution execution) {
    StoredInstance instance = locked.instance();
    int step = execution.step();
    ProvedTransition transition = execution.transition();
    return new RecordAgreed(
        locked.organizationId(),
        instance.workgroupId(),
        instance.workflowId(),
        instance.id(),
        locked.idOfStep(step),
        locked.blueprint().step(step).name(),
        execution.id().value(),
        transition.position(),
        locked.blueprint().typeOf(step),
        businessIdOf(locked, execution),
        execution.record().orElseThrow(),
        transition.next().toHex(),
        execution.proposer(),
        transition.proposedAt(),
        labelOf(locked, execution));
  }

  private static @Nullable String businessIdOf(LockedInstance locked, Execution execution) {
    Blueprint blueprint = locked.blueprint();
    String given = execution.content().businessId();
    return blueprint.process().isPresent()
        ? given
        : blueprint.model(execution.step()).businessIdOf(execution.record().orElseThrow(), given);
  }

  private @Nullable RecordLabel labelOf(LockedInstance locked, Execution execution) {
    StoredInstance instance = locked.instance();
    return locked
        .blueprint()
        .numberingOf(execution.step())
        .map(
            numbering ->
                numbering.labelOf(
                    execution,
                    instance.casting().orElseThrow(),
                    () -> executions.agreedKeyOf(instance)))
        .orElse(null);
  }
}
