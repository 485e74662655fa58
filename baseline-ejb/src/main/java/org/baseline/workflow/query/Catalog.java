package org.baseline.workflow.query;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.baseline.ceremony.Ceremonies;
import org.baseline.mapping.MappingModel;
import org.baseline.platform.Page;
import org.baseline.platform.PageRequest;
import org.baseline.platform.Refusal;
import org.baseline.registry.Workgroup;
import org.baseline.registry.Workgroups;
import org.baseline.workflow.deployment.Acceptances;
import org.baseline.workflow.deployment.Blueprint;
import org.baseline.workflow.deployment.Deployment;
import org.baseline.workflow.deployment.DeploymentRepository;
import org.baseline.workflow.deployment.LiveWorkflows;
import org.baseline.workflow.design.Workflow;
import org.baseline.workflow.design.WorkflowRepository;
import org.baseline.workflow.design.Workstep;
import org.baseline.workflow.design.WorkstepRepository;
import org.baseline.workflow.execution.ExecutionFiles;
import org.baseline.workflow.execution.ExecutionRepository;
import org.baseline.workflow.execution.InstanceRepository;
import org.baseline.workflow.execution.StoredInstance;
import org.baseline.workflow.protocol.state.Casting;
import org.baseline.workflow.protocol.state.Execution;
import org.baseline.workflow.protocol.state.ExecutionId;
import org.jspecify.annotations.Nullable;

/** Reads workflows, instances, their steps and their executions. */
@ApplicationScoped
@Transactional
public class Catalog {
  @Inject WorkflowRepository workflows;
  @Inject WorkstepRepository worksteps;
  @Inject InstanceRepository instances;
  @Inject ExecutionRepository executions;
  @Inject DeploymentRepository deployments;
  @Inject ExecutionFiles files;
  @Inject Listing listing;
  @Inject InstanceQuestions questions;
  @Inject Workgroups workgroups;
  @Inject Ceremonies ceremonies;
  @Inject LiveWorkflows live;
  @Inject Acceptances acceptances;

  /** The id is a prototype's or an instance's. */
  public WorkflowSnapshot workflow(UUID organizationId, UUID id) {
    return instances
        .find(organizationId, id)
        .map(instance -> prototype(organizationId, instance.workflowId()).running(instance))
        .orElseGet(() -> prototype(organizationId, id));
  }

  public Page<WorkflowSnapshot> workflows(
      UUID organizationId,
      @Nullable UUID workgroupId,
      @Nullable UUID prototypeId,
      Listing.Kinds kinds,
      InstanceQuestion question,
      PageRequest page) {
    List<InstanceCondition> conditions =
        questions.conditionsOf(organizationId, workgroupId, prototypeId, question);
    Page<Listing.Entry> entries =
        listing.workflows(organizationId, workgroupId, prototypeId, kinds, conditions, page);
    return entries.map(resolver(organizationId, entries));
  }

  public List<Workflow> versions(UUID organizationId, UUID id) {
    return workflows.versionsOf(
        organizationId, workflow(organizationId, id).workflow().initialWorkflowId());
  }

  public Page<StepSnapshot> steps(UUID organizationId, Listing.Kinds kinds, PageRequest page) {
    Page<Listing.Entry> entries = listing.worksteps(organizationId, kinds, page);
    Function<Listing.Entry, WorkflowSnapshot> resolver = resolver(organizationId, entries);
    return entries.map(
        entry -> {
          WorkflowSnapshot of = resolver.apply(entry);
          return snapshot(of, of.steps().get(entry.cardinality() - 1));
        });
  }

  public Page<StepSnapshot> steps(
      UUID organizationId, UUID workflowId, Listing.Kinds kinds, PageRequest page) {
    WorkflowSnapshot of = workflow(organizationId, workflowId);
    boolean wanted = of.instance() == null ? kinds.prototypes() : kinds.instances();
    return page.of(wanted ? of.steps() : List.<Workstep>of()).map(step -> snapshot(of, step));
  }

  public StepSnapshot step(UUID organizationId, UUID workflowId, UUID stepId) {
    return step(workflow(organizationId, workflowId), stepId);
  }

  /** An instance's step is found by its own id or by its prototype's. */
  public StepSnapshot step(WorkflowSnapshot of, UUID stepId) {
    return of.steps().stream()
        .filter(step -> step.id().equals(stepId) || of.idOf(step).equals(stepId))
        .findFirst()
        .map(step -> snapshot(of, step))
        .orElseThrow(
            () ->
                worksteps.find(of.workflow().organizationId(), stepId).isPresent()
                    ? Refusal.forbidden("workstep " + stepId + " belongs to another workflow")
                    : Refusal.notFound("workstep", stepId));
  }

  /** As it was when the workflow was deployed, whatever has become of its mapping since. */
  public MappingModel model(StepSnapshot step) {
    Workflow workflow = step.of().workflow();
    if (!workflow.isLive()) {
      throw Refusal.wrongState("the workflow is not deployed; its models are in its mappings");
    }
    return live.get(workflow.organizationId(), workflow.id())
        .blueprint()
        .model(step.workstep().index());
  }

  public List<Execution> executions(WorkflowSnapshot of) {
    return of.instance() == null ? List.of() : executions.listed(of.instance());
  }

  public Page<Execution> executions(WorkflowSnapshot of, PageRequest page) {
    return of.instance() == null ? page.of(List.of()) : executions.listed(of.instance(), page);
  }

  public Execution execution(WorkflowSnapshot of, UUID id) {
    if (of.instance() == null) {
      throw Refusal.notFound("execution", id);
    }
    return executions.get(of.instance(), id);
  }

  /** By its hash or by its field's path. */
  public ExecutionFiles.Held file(WorkflowSnapshot of, UUID executionId, String which) {
    Execution execution = execution(of, executionId);
    return files.get(Objects.requireNonNull(of.instance()), execution, which);
  }

  /** The fields whose files are still being fetched, by execution, for those that have any. */
  public Map<ExecutionId, List<String>> awaitedFiles(WorkflowSnapshot of) {
    return of.instance() == null ? Map.of() : files.awaitedFields(of.instance());
  }

  /** For the executions of one instance. It asks the database nothing more. */
  public Function<Execution, LabelView> labels(WorkflowSnapshot of) {
    StoredInstance instance = of.instance();
    Casting casting = instance == null ? null : instance.casting().orElse(null);
    if (instance == null || casting == null) {
      return _ -> LabelView.of(null);
    }
    Blueprint blueprint = live.get(instance.organizationId(), instance.workflowId()).blueprint();
    Optional<String> key = executions.agreedKeyOf(instance);
    return execution ->
        LabelView.of(
            blueprint
                .numberingOf(execution.step())
                .orElseThrow()
                .labelOf(execution, casting, () -> key));
  }

  private WorkflowSnapshot prototype(UUID organizationId, UUID id) {
    Workflow workflow = workflows.get(organizationId, id);
    Workgroup workgroup = workgroups.get(organizationId, workflow.workgroupId());
    Optional<Deployment> deployment =
        Optional.ofNullable(workflow.deploymentId())
            .map(each -> deployments.get(organizationId, each));
    Optional<Deployment> pending = deployment.filter(Deployment::isPending);
    return new WorkflowSnapshot(
        workflow,
        null,
        worksteps.in(workflow),
        workgroup.roster(),
        workgroup.ownAddress(),
        deployment.map(each -> acceptances.outstanding(each, workgroup)).orElse(List.of()),
        pending
            .map(Deployment::id)
            .filter(each -> ceremonies.exists(organizationId, each))
            .orElse(null),
        deployment.filter(Deployment::isLive).flatMap(Deployment::setup).orElse(null));
  }

  /** Reads a page's instances in one query, and each of its prototypes once. */
  private Function<Listing.Entry, WorkflowSnapshot> resolver(
      UUID organizationId, Page<Listing.Entry> page) {
    List<UUID> ids =
        page.items().stream().map(Listing.Entry::instanceId).filter(Objects::nonNull).toList();
    Map<UUID, StoredInstance> byId =
        instances.withIds(organizationId, ids).stream()
            .collect(Collectors.toMap(StoredInstance::id, each -> each));
    var prototypes = new HashMap<UUID, WorkflowSnapshot>();
    return entry -> {
      WorkflowSnapshot prototype =
          prototypes.computeIfAbsent(entry.workflowId(), id -> prototype(organizationId, id));
      StoredInstance instance = byId.get(entry.instanceId());
      return instance == null ? prototype : prototype.running(instance);
    };
  }

  private StepSnapshot snapshot(WorkflowSnapshot of, Workstep step) {
    StoredInstance instance = of.instance();
    if (instance == null) {
      return new StepSnapshot(
          of, step, of.namedBy(step), null, false, step.definition().requireFinality());
    }
    Blueprint blueprint = live.get(instance.organizationId(), instance.workflowId()).blueprint();
    return new StepSnapshot(
        of,
        step,
        blueprint.participantsOf(step.index(), instance),
        executions.latestAgreed(instance, step.index()).orElse(null),
        executions.hasOpen(instance, step.index()),
        blueprint.requiresFinality(step.index()));
  }
}
