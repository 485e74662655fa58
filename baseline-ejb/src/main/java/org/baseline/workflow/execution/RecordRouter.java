package org.baseline.workflow.execution;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.baseline.mapping.MappingModel;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.Refusal;
import org.baseline.registry.Workgroups;
import org.baseline.workflow.deployment.Blueprint;
import org.baseline.workflow.deployment.Definition;
import org.baseline.workflow.deployment.LiveWorkflows;
import org.baseline.workflow.design.Workflow;
import org.baseline.workflow.design.WorkflowRepository;
import org.baseline.zk.record.CanonicalText;
import org.jspecify.annotations.Nullable;

/** Finds the workflow, the instance and the step that a record is for, by its type and its id. */
@ApplicationScoped
@Transactional
public class RecordRouter {
  /** What a step takes, and whether its records are due on chain. */
  public record Destination(String type, MappingModel model, boolean needsFinality) {}

  @Inject WorkflowRepository workflows;
  @Inject InstanceRepository instances;
  @Inject ExecutionRepository executions;
  @Inject Workgroups registry;
  @Inject LiveWorkflows live;
  @Inject InstanceWriter writer;
  @Inject InstanceOpener opener;

  /**
   * The step of this name or type, in the workflow that was deployed last of those that have one.
   * All must be in one workgroup, or a partner's model could shape records that are not for it.
   */
  public Optional<Destination> destination(
      UUID organizationId, String type, @Nullable UUID workflowId) {
    List<Blueprint> fitting =
        Stream.of(Workflow.Status.DEPLOYED, Workflow.Status.DEPRECATED)
            .flatMap(status -> workflows.with(organizationId, null, status).stream())
            .filter(workflow -> workflowId == null || workflowId.equals(workflow.id()))
            .map(workflow -> live.get(organizationId, workflow.id()).blueprint())
            .filter(blueprint -> firstStepTaking(blueprint, type).isPresent())
            .toList();
    if (fitting.stream().map(each -> each.definition().workgroupId()).distinct().count() > 1) {
      throw Refusal.invalid(
          "Workflow.ID", "several workgroups have a step " + type + "; name the workflow");
    }
    return fitting.stream()
        .findFirst()
        .map(
            blueprint -> {
              int step = firstStepTaking(blueprint, type).orElseThrow();
              return new Destination(
                  blueprint.typeOf(step),
                  blueprint.model(step),
                  blueprint.step(step).requireFinality());
            });
  }

  /** Opens an instance if the record belongs to none. */
  LockedInstance lockInstanceFor(UUID organizationId, InboundRecord inbound) {
    UUID baselineId = inbound.baselineId();
    if (baselineId == null) {
      return route(organizationId, inbound);
    }
    if (!instances.exists(organizationId, baselineId)) {
      throw Refusal.notFound("baseline_id", "workflow instance", baselineId);
    }
    return writer.lock(new InstanceKey(organizationId, baselineId));
  }

  /** A partner chooses its ids, so none may draw to itself a record meant for another workgroup. */
  private LockedInstance route(UUID organizationId, InboundRecord inbound) {
    Map<UUID, UUID> known = instancesByWorkgroup(organizationId, inbound);
    List<Workflow> fitting = workflowsBeginningWith(organizationId, inbound);
    var workgroups = new HashSet<>(known.keySet());
    fitting.forEach(workflow -> workgroups.add(workflow.workgroupId()));
    if (workgroups.size() > 1) {
      throw Refusal.invalid(
          "workgroup_id",
          "several workgroups take records of type " + inbound.type() + "; name one");
    }
    if (workgroups.isEmpty()) {
      throw nowhereFor(organizationId, inbound);
    }
    return known.values().stream()
        .findFirst()
        .map(id -> writer.lock(new InstanceKey(organizationId, id)))
        .orElseGet(() -> start(fitting));
  }

  /** An order and an unrelated claim may share a number, so the workflow must know the type. */
  private Map<UUID, UUID> instancesByWorkgroup(UUID organizationId, InboundRecord inbound) {
    var newest = new HashMap<UUID, UUID>();
    for (String id : CanonicalText.readingsOf(inbound.id())) {
      for (var known : executions.knownAs(organizationId, id)) {
        UUID workflowId = instances.workflowOf(organizationId, known.instanceId());
        Blueprint blueprint = live.get(organizationId, workflowId).blueprint();
        if (isAllowed(blueprint, inbound)
            && firstStepTaking(blueprint, inbound.type()).isPresent()
            && blueprint.mayMean(inbound.id(), id)) {
          newest.putIfAbsent(blueprint.definition().workgroupId(), known.instanceId());
        }
      }
    }
    return newest;
  }

  private List<Workflow> workflowsBeginningWith(UUID organizationId, InboundRecord inbound) {
    return workflows.with(organizationId, inbound.workgroupId(), Workflow.Status.DEPLOYED).stream()
        .filter(
            workflow -> {
              Blueprint blueprint = live.get(organizationId, workflow.id()).blueprint();
              return isAllowed(blueprint, inbound) && takes(blueprint, 0, inbound.type());
            })
        .toList();
  }

  private Refusal nowhereFor(UUID organizationId, InboundRecord inbound) {
    UUID workgroupId = inbound.workgroupId();
    if (workgroupId != null && !registry.has(organizationId, workgroupId)) {
      return Refusal.notFound("workgroup_id", "workgroup", workgroupId);
    }
    UUID workflowId = inbound.workflowId();
    if (workflowId != null && workflows.find(organizationId, workflowId).isEmpty()) {
      return Refusal.notFound("workflow_id", "workflow prototype", workflowId);
    }
    return new Refusal(
        ErrorCode.NOT_FOUND,
        List.of(
            new Refusal.Problem(
                "no deployed workflow begins with a record of type %s, and none with such a step knows the id %s"
                    .formatted(inbound.type(), inbound.id()),
                "type")));
  }

  /** Takes the workflow that was deployed last, in its highest version. */
  private LockedInstance start(List<Workflow> fitting) {
    Workflow chosen =
        fitting.stream()
            .filter(
                workflow ->
                    workflow.initialWorkflowId().equals(fitting.getFirst().initialWorkflowId()))
            .max(Comparator.comparing(Workflow::version))
            .orElseThrow();
    return opener.open(chosen, chosen.heading());
  }

  private static boolean isAllowed(Blueprint blueprint, InboundRecord inbound) {
    Definition definition = blueprint.definition();
    return (inbound.workgroupId() == null || inbound.workgroupId().equals(definition.workgroupId()))
        && (inbound.workflowId() == null || inbound.workflowId().equals(definition.workflowId()));
  }

  private static OptionalInt firstStepTaking(Blueprint blueprint, String type) {
    return IntStream.range(0, blueprint.stepCount())
        .filter(step -> takes(blueprint, step, type))
        .findFirst();
  }

  private static boolean takes(Blueprint blueprint, int step, String type) {
    return type.equalsIgnoreCase(blueprint.typeOf(step))
        || type.equalsIgnoreCase(blueprint.step(step).name());
  }
}
