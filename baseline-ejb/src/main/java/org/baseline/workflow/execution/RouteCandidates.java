package org.baseline.workflow.execution;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import java.util.stream.Stream;
import org.baseline.platform.Address;
import org.baseline.platform.Locks;
import org.baseline.registry.Workgroup;
import org.baseline.registry.Workgroups;
import org.baseline.workflow.deployment.Blueprint;
import org.baseline.workflow.deployment.Definition;
import org.baseline.workflow.deployment.LiveWorkflow;
import org.baseline.workflow.deployment.LiveWorkflows;
import org.baseline.workflow.deployment.WorkflowHoldRepository;
import org.baseline.workflow.design.Version;
import org.baseline.workflow.design.Workflow;
import org.baseline.workflow.design.WorkflowRepository;
import org.baseline.workflow.protocol.InstanceProcess;
import org.baseline.workflow.protocol.state.Casting;
import org.baseline.zk.record.CanonicalText;
import org.baseline.zk.step.Succession;

/** Finds the instances that a record could continue, and the workflows that it could start. */
@ApplicationScoped
class RouteCandidates {
  @Inject WorkflowRepository workflows;
  @Inject BusinessIdLookup businessIds;
  @Inject InstanceRepository instances;
  @Inject WorkflowHoldRepository holds;
  @Inject Workgroups registry;
  @Inject LiveWorkflows live;
  @Inject Castings castings;
  @Inject UsedRecords used;
  @Inject Locks locks;

  List<RouteCandidate> of(UUID organizationId, InboundRecord inbound) {
    Set<UUID> held = holds.waiting(organizationId);
    List<Workflow> deployed =
        workflows.with(organizationId, inbound.workgroupId(), Workflow.Status.DEPLOYED);
    List<Workflow> deprecated =
        workflows.with(organizationId, inbound.workgroupId(), Workflow.Status.DEPRECATED);
    var keys = new HashMap<UUID, String>();
    Stream.concat(deployed.stream(), deprecated.stream())
        .forEach(
            workflow ->
                keyIn(inbound, live.get(organizationId, workflow.id()).blueprint())
                    .ifPresent(key -> keys.put(workflow.id(), key)));
    return Stream.concat(
            Stream.concat(
                    byKey(organizationId, keys),
                    byId(organizationId, inbound.id())
                        .filter(use -> !keys.containsKey(use.workflowId())))
                .flatMap(use -> continuing(organizationId, use, inbound, held).stream()),
            deployed.stream().flatMap(workflow -> starting(workflow, inbound, held).stream()))
        .toList();
  }

  private static Optional<String> keyIn(InboundRecord inbound, Blueprint blueprint) {
    return blueprint
        .stepsTaking(inbound.type())
        .boxed()
        .findFirst()
        .flatMap(
            step ->
                blueprint
                    .process()
                    .flatMap(
                        spec ->
                            spec.instanceKeyIn(
                                blueprint.circuits().withDefaults(step, inbound.payload()))));
  }

  /** The map has the value of each workflow's key in the record. */
  private Stream<BusinessIdLookup.Use> byKey(UUID organizationId, Map<UUID, String> keys) {
    var uses = new ArrayList<BusinessIdLookup.Use>();
    for (String key : new TreeSet<>(keys.values())) {
      // Two records with one new key must not each start an instance.
      locks.acquire("record " + organizationId + " " + key);
      businessIds.usesOfKey(organizationId, key).stream()
          .filter(use -> key.equals(keys.get(use.workflowId())))
          .forEach(uses::add);
    }
    return uses.stream();
  }

  private Stream<BusinessIdLookup.Use> byId(UUID organizationId, String text) {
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
      UUID organizationId, BusinessIdLookup.Use use, InboundRecord inbound, Set<UUID> held) {
    Blueprint blueprint = live.get(organizationId, use.workflowId()).blueprint();
    List<Integer> taking = blueprint.stepsTaking(inbound.type()).boxed().toList();
    if (taking.isEmpty()) {
      return Optional.empty();
    }
    Workgroup workgroup = registry.get(organizationId, blueprint.definition().workgroupId());
    if (!isMeant(use, inbound, workgroup)) {
      return Optional.empty();
    }
    Address self = workgroup.ownAddress();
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
            taking.stream().map(step -> stepIn(use, blueprint, step, workgroup)).toList()));
  }

  /**
   * Two openers may use one key, and the parties that are named tell them apart. A key of our own
   * that stands can mean only its instance, whoever is named.
   */
  private boolean isMeant(BusinessIdLookup.Use use, InboundRecord inbound, Workgroup workgroup) {
    Casting casting = use.casting();
    if (casting == null) {
      return inbound.opening().equals(OpeningTerms.NONE);
    }
    if (use.stands()
        && casting.opener().equals(workgroup.ownAddress())
        && inbound.opening().parties().keySet().stream()
            .noneMatch(casting.roleOf(casting.opener())::equals)) {
      return true;
    }
    return castings.isAsNamed(casting, inbound.opening(), workgroup)
        && (use.stands() || takesAnotherTry(workgroup.organizationId(), use.instanceId(), casting));
  }

  private boolean takesAnotherTry(UUID organizationId, UUID instanceId, Casting casting) {
    return instances.get(organizationId, instanceId).load().termination() == null
        && used.objectionTo(organizationId, casting).isEmpty();
  }

  private static RouteCandidate.Step stepIn(
      BusinessIdLookup.Use use, Blueprint blueprint, int step, Workgroup workgroup) {
    String name = blueprint.step(step).name();
    Casting casting = use.casting();
    if (casting == null) {
      return new RouteCandidate.Step(name, blueprint.participantsOf(step, use.parties()), null);
    }
    InstanceProcess process = blueprint.processWith(casting);
    Address self = workgroup.ownAddress();
    return new RouteCandidate.Step(
        name,
        process.participantsOf(step),
        process.objectionToProposer(self, workgroup.roster().nameOf(self), step).orElse(null));
  }

  private Optional<RouteCandidate> starting(
      Workflow workflow, InboundRecord inbound, Set<UUID> held) {
    LiveWorkflow deployed = live.get(workflow.organizationId(), workflow.id());
    Blueprint blueprint = deployed.blueprint();
    boolean hasRoles = blueprint.process().isPresent();
    OptionalInt first =
        blueprint
            .stepsTaking(inbound.type())
            .filter(step -> blueprint.circuits().order().mayFollow(Succession.START, step))
            .findFirst();
    if (first.isEmpty()) {
      return Optional.empty();
    }
    Workgroup workgroup = registry.get(workflow.organizationId(), workflow.workgroupId());
    List<Address> members = workgroup.roster().addresses();
    String name = blueprint.step(first.getAsInt()).name();
    var step =
        hasRoles
            ? new RouteCandidate.Step(
                name, members, castings.objectionToOpening(workgroup, deployed).orElse(null))
            : new RouteCandidate.Step(
                name,
                blueprint.participantsOf(first.getAsInt(), members),
                inbound.opening().equals(OpeningTerms.NONE)
                    ? null
                    : "workflow "
                        + workflow.heading().name()
                        + " is of format 1, and takes no parties or uses");
    return Optional.of(
        new RouteCandidate(
            RouteCandidate.Kind.NEW_INSTANCE,
            null,
            sourceOf(blueprint, held),
            workgroup.ownAddress(),
            List.of(step)));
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
}
