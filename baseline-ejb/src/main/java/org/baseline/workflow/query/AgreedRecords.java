package org.baseline.workflow.query;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toSet;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.baseline.mapping.MappingModel;
import org.baseline.platform.Address;
import org.baseline.platform.Json;
import org.baseline.workflow.deployment.Blueprint;
import org.baseline.workflow.deployment.LiveWorkflows;
import org.baseline.workflow.design.Workflow;
import org.baseline.workflow.design.WorkflowRepository;
import org.baseline.workflow.design.WorkstepRepository;
import org.baseline.workflow.execution.ExecutionRepository;
import org.baseline.workflow.execution.InstanceRepository;
import org.baseline.workflow.execution.Numbering;
import org.baseline.workflow.execution.StoredInstance;
import org.baseline.workflow.protocol.state.Casting;
import org.baseline.workflow.protocol.state.Execution;
import org.baseline.workflow.protocol.state.ExecutionId;
import org.baseline.workflow.protocol.state.ExecutionStatus;
import tools.jackson.databind.JsonNode;

/** Tells contexts that keep a view of agreed records what they look like, and what came before. */
@ApplicationScoped
public class AgreedRecords {
  /** The records that a step takes. */
  public record StepModel(UUID workgroupId, String type, MappingModel model) {}

  /**
   * Among whom records of one type pass.
   *
   * @param participants those whom the steps name; none for steps that are open to every member
   */
  public record Audience(UUID workgroupId, Set<Address> participants) {}

  /** The step of an execution of format 2, and who plays what in its instance. */
  public record CastStep(Numbering numbering, Casting casting) {}

  @Inject WorkflowRepository workflows;
  @Inject InstanceRepository instances;
  @Inject WorkstepRepository worksteps;
  @Inject ExecutionRepository executions;
  @Inject LiveWorkflows live;
  @Inject AgreedRecordLog log;

  /** Empty unless the id is that of a step of a deployed workflow. */
  public Optional<StepModel> modelOf(UUID organizationId, UUID workstepId) {
    return worksteps
        .find(organizationId, workstepId)
        .filter(step -> workflows.get(organizationId, step.workflowId()).isLive())
        .map(
            step -> {
              Blueprint blueprint = live.get(organizationId, step.workflowId()).blueprint();
              return new StepModel(
                  blueprint.definition().workgroupId(),
                  blueprint.typeOf(step.index()),
                  blueprint.model(step.index()));
            });
  }

  public UUID workflowOf(UUID organizationId, UUID instanceId) {
    return instances.get(organizationId, instanceId).workflowId();
  }

  public UUID workgroupOf(UUID organizationId, UUID workflowId) {
    return workflows.get(organizationId, workflowId).workgroupId();
  }

  /** Empty unless the workflow is deployed, is of format 2 and takes such records. */
  public Optional<Numbering> numberingIn(UUID organizationId, UUID workflowId, String type) {
    return numberingIn(workflows.get(organizationId, workflowId), type);
  }

  /** That of the workgroup's latest deployment that has one. */
  public Optional<Numbering> latestNumbering(UUID organizationId, UUID workgroupId, String type) {
    return workflows.live(organizationId, workgroupId).stream()
        .flatMap(workflow -> numberingIn(workflow, type).stream())
        .findFirst();
  }

  private Optional<Numbering> numberingIn(Workflow workflow, String type) {
    if (!workflow.isLive() || workflow.process().isEmpty()) {
      return Optional.empty();
    }
    Blueprint blueprint = live.get(workflow.organizationId(), workflow.id()).blueprint();
    return stepsOfType(type, blueprint).boxed().findFirst().flatMap(blueprint::numberingOf);
  }

  /** Of an instance of format 2. */
  public Address openerOf(UUID organizationId, UUID instanceId) {
    return instances.get(organizationId, instanceId).casting().orElseThrow().opener();
  }

  public Audience audienceOf(UUID organizationId, UUID instanceId, String type) {
    Blueprint blueprint =
        live.get(organizationId, workflowOf(organizationId, instanceId)).blueprint();
    return new Audience(
        blueprint.definition().workgroupId(),
        stepsOfType(type, blueprint)
            .boxed()
            .flatMap(
                step ->
                    requireNonNullElse(blueprint.step(step).participants(), List.<Address>of())
                        .stream())
            .collect(toSet()));
  }

  /** Empty in format 1. */
  public Optional<CastStep> stepOf(UUID organizationId, UUID executionId) {
    Execution execution =
        executions.find(organizationId, new ExecutionId(executionId)).orElseThrow();
    StoredInstance instance = instances.get(organizationId, execution.instanceId().value());
    return live.get(organizationId, instance.workflowId())
        .blueprint()
        .numberingOf(execution.step())
        .map(numbering -> new CastStep(numbering, instance.casting().orElseThrow()));
  }

  /** Exactly as it was signed. */
  public JsonNode contentOf(UUID organizationId, UUID executionId) {
    return executions
        .find(organizationId, new ExecutionId(executionId))
        .flatMap(Execution::record)
        .orElseThrow();
  }

  /**
   * Every record of this type that the workgroup has agreed so far and is not held, oldest first.
   */
  public void replay(
      UUID organizationId, UUID workgroupId, String type, Consumer<AgreedRecord> reader) {
    List<AgreedRecordLog.Step> steps =
        workflows.live(organizationId, workgroupId).stream()
            .flatMap(workflow -> stepsTaking(type, workflow))
            .toList();
    log.read(organizationId, steps, reader);
  }

  /**
   * The same for all versions of one workflow, and without the records that were retracted because
   * they never reached the chain.
   */
  public void throughAllVersions(
      UUID organizationId, UUID workflowId, String type, Consumer<AgreedRecord> reader) {
    UUID lineage = workflows.get(organizationId, workflowId).initialWorkflowId();
    List<AgreedRecordLog.Step> steps =
        workflows.versionsOf(organizationId, lineage).stream()
            .filter(Workflow::isLive)
            .flatMap(workflow -> stepsTaking(type, workflow))
            .toList();
    String failed = Json.nameOf(ExecutionStatus.FAILED);
    log.read(
        organizationId,
        steps,
        record -> {
          if (!record.status().equals(failed)) {
            reader.accept(record);
          }
        });
  }

  private Stream<AgreedRecordLog.Step> stepsTaking(String type, Workflow workflow) {
    Blueprint blueprint = live.get(workflow.organizationId(), workflow.id()).blueprint();
    return stepsOfType(type, blueprint).mapToObj(step -> stepOf(blueprint, step));
  }

  static AgreedRecordLog.Step stepOf(Blueprint blueprint, int step) {
    return new AgreedRecordLog.Step(
        blueprint.definition().workflowId(),
        step,
        blueprint.model(step),
        blueprint.numberingOf(step).orElse(null));
  }

  private static IntStream stepsOfType(String type, Blueprint blueprint) {
    return IntStream.range(0, blueprint.stepCount())
        .filter(step -> type.equalsIgnoreCase(blueprint.typeOf(step)));
  }
}
