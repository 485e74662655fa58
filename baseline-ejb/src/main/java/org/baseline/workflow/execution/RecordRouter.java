package org.baseline.workflow.execution;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.baseline.mapping.MappingModel;
import org.baseline.platform.Address;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.Refusal;
import org.baseline.registry.Workgroup;
import org.baseline.registry.Workgroups;
import org.baseline.workflow.deployment.Blueprint;
import org.baseline.workflow.deployment.Definition;
import org.baseline.workflow.deployment.LiveWorkflows;
import org.baseline.workflow.deployment.WorkflowHoldRepository;
import org.baseline.workflow.design.Version;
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
  @Inject BusinessIdLookup businessIds;
  @Inject WorkflowHoldRepository holds;
  @Inject Workgroups registry;
  @Inject LiveWorkflows live;
  @Inject InstanceWriter writer;
  @Inject InstanceOpener opener;

  /**
   * The step of this name or type, in the workflow that was deployed last of those that have one
   * for us. All must be in one workgroup, or a partner's model could shape records that are not for
   * it.
   */
  public Optional<Destination> destination(
      UUID organizationId, String type, @Nullable UUID workflowId) {
    Set<UUID> held = holds.waiting(organizationId);
    List<Blueprint> fitting =
        Stream.of(Workflow.Status.DEPLOYED, Workflow.Status.DEPRECATED)
            .flatMap(status -> workflows.with(organizationId, null, status).stream())
            .filter(
                workflow ->
                    workflowId == null
                        ? !held.contains(workflow.id())
                        : workflowId.equals(workflow.id()))
            .map(workflow -> live.get(organizationId, workflow.id()).blueprint())
            .filter(blueprint -> firstOwnStepTaking(organizationId, blueprint, type).isPresent())
            .toList();
    if (fitting.stream().map(each -> each.definition().workgroupId()).distinct().count() > 1) {
      throw Refusal.invalid(
          "Workflow.ID", "several workgroups have a step " + type + "; name the workflow");
    }
    return fitting.stream()
        .findFirst()
        .map(
            blueprint -> {
              int step = firstOwnStepTaking(organizationId, blueprint, type).orElseThrow();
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

  private LockedInstance route(UUID organizationId, InboundRecord inbound) {
    Set<UUID> held = holds.waiting(organizationId);
    List<RouteCandidate> candidates =
        Stream.concat(
                usesOf(organizationId, inbound.id())
                    .flatMap(use -> continuing(organizationId, use, inbound.type(), held).stream()),
                workflows
                    .with(organizationId, inbound.workgroupId(), Workflow.Status.DEPLOYED)
                    .stream()
                    .flatMap(workflow -> starting(workflow, inbound.type(), held).stream()))
            .toList();
    RouteCandidate chosen =
        RouteChoice.among(candidates, inbound)
            .orElseThrow(() -> nowhereFor(organizationId, inbound));
    if (chosen.instanceId() != null) {
      return writer.lock(new InstanceKey(organizationId, chosen.instanceId()));
    }
    Workflow workflow = workflows.get(organizationId, chosen.workflow().id());
    return opener.open(workflow, workflow.heading());
  }

  private Stream<BusinessIdLookup.Use> usesOf(UUID organizationId, String text) {
    return CanonicalText.readingsOf(text).stream()
        .flatMap(
            id ->
                businessIds.usesOf(organizationId, id).stream()
                    .filter(
                        use ->
                            live.get(organizationId, use.workflowId())
                                .blueprint()
                                .mayMean(text, id)));
  }

  /** An order and an unrelated claim may share a number, so the workflow must know the type. */
  private Optional<RouteCandidate> continuing(
      UUID organizationId, BusinessIdLookup.Use use, String type, Set<UUID> held) {
    Blueprint blueprint = live.get(organizationId, use.workflowId()).blueprint();
    List<RouteCandidate.Step> steps =
        stepsTaking(blueprint, type)
            .mapToObj(step -> stepOf(blueprint, step, use.parties()))
            .toList();
    if (steps.isEmpty()) {
      return Optional.empty();
    }
    Address self = workgroupOf(organizationId, blueprint).ownAddress();
    RouteCandidate.Kind ifRejected =
        use.proposers().contains(self)
            ? RouteCandidate.Kind.OURS_REJECTED
            : RouteCandidate.Kind.PARTNERS_REJECTED;
    return Optional.of(
        new RouteCandidate(
            use.stands() ? RouteCandidate.Kind.IN_USE : ifRejected,
            use.instanceId(),
            sourceOf(blueprint, held),
            self,
            steps));
  }

  private Optional<RouteCandidate> starting(Workflow workflow, String type, Set<UUID> held) {
    Blueprint blueprint = live.get(workflow.organizationId(), workflow.id()).blueprint();
    if (!takes(blueprint, 0, type)) {
      return Optional.empty();
    }
    Workgroup workgroup = workgroupOf(workflow.organizationId(), blueprint);
    return Optional.of(
        new RouteCandidate(
            RouteCandidate.Kind.NEW_INSTANCE,
            null,
            sourceOf(blueprint, held),
            workgroup.ownAddress(),
            List.of(stepOf(blueprint, 0, workgroup.roster().addresses()))));
  }

  private static RouteCandidate.Source sourceOf(Blueprint blueprint, Set<UUID> held) {
    Definition definition = blueprint.definition();
    return new RouteCandidate.Source(
        definition.workflowId(),
        definition.workgroupId(),
        definition.initialWorkflowId(),
        Version.parse(definition.version()),
        held.contains(definition.workflowId()));
  }

  private static RouteCandidate.Step stepOf(Blueprint blueprint, int step, List<Address> members) {
    return new RouteCandidate.Step(
        blueprint.step(step).name(), blueprint.participantsOf(step, members));
  }

  private Workgroup workgroupOf(UUID organizationId, Blueprint blueprint) {
    return registry.get(organizationId, blueprint.definition().workgroupId());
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

  private OptionalInt firstOwnStepTaking(UUID organizationId, Blueprint blueprint, String type) {
    return stepsTaking(blueprint, type)
        .filter(
            step ->
                !blueprint
                    .participantsOf(
                        step, List.of(workgroupOf(organizationId, blueprint).ownAddress()))
                    .isEmpty())
        .findFirst();
  }

  private static IntStream stepsTaking(Blueprint blueprint, String type) {
    return IntStream.range(0, blueprint.stepCount()).filter(step -> takes(blueprint, step, type));
  }

  private static boolean takes(Blueprint blueprint, int step, String type) {
    return type.equalsIgnoreCase(blueprint.typeOf(step))
        || type.equalsIgnoreCase(blueprint.step(step).name());
  }
}
