package org.baseline.workflow.execution;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.baseline.mapping.MappingModel;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.Locks;
import org.baseline.platform.Refusal;
import org.baseline.registry.Workgroup;
import org.baseline.registry.Workgroups;
import org.baseline.workflow.deployment.Blueprint;
import org.baseline.workflow.deployment.LiveWorkflows;
import org.baseline.workflow.deployment.WorkflowHoldRepository;
import org.baseline.workflow.design.Workflow;
import org.baseline.workflow.design.WorkflowRepository;
import org.baseline.workflow.protocol.state.Casting;
import org.jspecify.annotations.Nullable;

/** Finds the workflow, the instance and the step that a record is for, by its type and its id. */
@ApplicationScoped
@Transactional
public class RecordRouter {
  /**
   * What a step takes, and whether its records are due on chain. Only format 2 has a numbering.
   *
   * @param hasRivals whether a workflow that is no version of this one has such a step too
   */
  public record Destination(
      UUID workflowId,
      boolean hasRivals,
      String type,
      MappingModel model,
      boolean needsFinality,
      @Nullable Numbering numbering) {
    /** The fields that tell its records apart. */
    public List<String> keys() {
      return numbering == null || numbering.keyFields().isEmpty()
          ? model.keys()
          : numbering.keyFields();
    }
  }

  /** A workflow, and its instance unless the record would open one. */
  public record Place(UUID workflowId, @Nullable UUID instanceId) {}

  @Inject WorkflowRepository workflows;
  @Inject InstanceRepository instances;
  @Inject RouteCandidates candidates;
  @Inject BusinessIdLookup businessIds;
  @Inject Castings castings;
  @Inject WorkflowHoldRepository holds;
  @Inject Workgroups registry;
  @Inject LiveWorkflows live;
  @Inject InstanceWriter writer;
  @Inject InstanceOpener opener;
  @Inject Locks locks;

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
              UUID lineage = blueprint.definition().initialWorkflowId();
              return new Destination(
                  blueprint.definition().workflowId(),
                  fitting.stream()
                      .anyMatch(it -> !it.definition().initialWorkflowId().equals(lineage)),
                  blueprint.typeOf(step),
                  blueprint.model(step),
                  blueprint.requiresFinality(step),
                  blueprint.numberingOf(step).orElse(null));
            });
  }

  /** Where a record would go, if anywhere. It takes the locks that sending it would. */
  public Optional<Place> placeOf(UUID organizationId, InboundRecord inbound) {
    lockId(organizationId, inbound);
    if (inbound.baselineId() != null) {
      StoredInstance instance = lockInstanceFor(organizationId, inbound).instance();
      return Optional.of(new Place(instance.workflowId(), instance.id()));
    }
    Optional<RouteCandidate> chosen =
        RouteChoice.among(candidates.of(organizationId, inbound), inbound);
    chosen
        .map(RouteCandidate::instanceId)
        .ifPresent(
            id ->
                requireAsNamed(
                    writer.lock(new InstanceKey(organizationId, id)), inbound.opening()));
    return chosen.map(it -> new Place(it.workflow().id(), it.instanceId()));
  }

  /** Every place that could take a record, be it a guess or not. */
  public List<Place> placesFor(UUID organizationId, InboundRecord inbound) {
    return candidates.of(organizationId, inbound).stream()
        .filter(
            it -> inbound.workflowId() == null || inbound.workflowId().equals(it.workflow().id()))
        .map(it -> new Place(it.workflow().id(), it.instanceId()))
        .toList();
  }

  /** Whether any instance has a record with this id, or has it as its key. */
  public boolean knows(UUID organizationId, String id) {
    return !businessIds.usesOf(organizationId, id).isEmpty()
        || !businessIds.usesOfKey(organizationId, id).isEmpty();
  }

  /** Two messages about one new id must not each start an instance. */
  void lockId(UUID organizationId, InboundRecord inbound) {
    locks.acquire("record " + organizationId + " " + inbound.id());
  }

  boolean isAsNamed(UUID organizationId, UUID instanceId, OpeningTerms terms) {
    if (terms.equals(OpeningTerms.NONE)) {
      return true;
    }
    StoredInstance instance = instances.get(organizationId, instanceId);
    return instance
        .casting()
        .filter(
            casting ->
                castings.isAsNamed(
                    casting, terms, registry.get(organizationId, instance.workgroupId())))
        .isPresent();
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
    LockedInstance locked = writer.lock(new InstanceKey(organizationId, baselineId));
    requireAsNamed(locked, inbound.opening());
    return locked;
  }

  private LockedInstance route(UUID organizationId, InboundRecord inbound) {
    RouteCandidate chosen =
        RouteChoice.among(candidates.of(organizationId, inbound), inbound)
            .orElseThrow(() -> nowhereFor(organizationId, inbound));
    if (chosen.instanceId() != null) {
      LockedInstance locked = writer.lock(new InstanceKey(organizationId, chosen.instanceId()));
      requireAsNamed(locked, inbound.opening());
      return locked;
    }
    Workflow workflow = workflows.get(organizationId, chosen.workflow().id());
    return opener.open(workflow, workflow.heading(), inbound.opening());
  }

  /** Or a record meant for one supplier would go to another. */
  void requireAsNamed(LockedInstance locked, OpeningTerms terms) {
    Optional<Casting> casting = locked.instance().casting();
    if (casting.isEmpty()) {
      terms.requireNoneInFormat1();
    } else if (!castings.isAsNamed(casting.get(), terms, locked.workgroup())) {
      throw new Refusal(
          ErrorCode.CONFLICT,
          List.of(
              new Refusal.Problem(
                  "the record belongs to instance %s, whose parties or uses are not those named"
                      .formatted(locked.instance().id()),
                  "parties")));
    }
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
    return blueprint
        .stepsTaking(type)
        .filter(
            step ->
                blueprint.process().isPresent()
                    || !blueprint
                        .participantsOf(
                            step, List.of(workgroupOf(organizationId, blueprint).ownAddress()))
                        .isEmpty())
        .findFirst();
  }
}
