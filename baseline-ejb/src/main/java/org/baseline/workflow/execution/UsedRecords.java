package org.baseline.workflow.execution;

import static java.util.Objects.requireNonNull;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.baseline.messaging.NotYet;
import org.baseline.platform.Address;
import org.baseline.platform.Refusal;
import org.baseline.workflow.deployment.Blueprint;
import org.baseline.workflow.deployment.LiveWorkflow;
import org.baseline.workflow.deployment.LiveWorkflows;
import org.baseline.workflow.deployment.ProcessDefinition;
import org.baseline.workflow.protocol.state.Casting;
import org.baseline.workflow.protocol.state.Execution;
import org.baseline.workflow.protocol.state.InstanceStatus;
import org.baseline.workflow.protocol.state.Phase;
import org.baseline.zk.process.ProcessSpec;
import org.baseline.zk.record.CanonicalText;
import org.baseline.zk.record.FieldDigests;
import org.baseline.zk.step.StepRecord;
import tools.jackson.databind.JsonNode;

/** The final records of other instances that an instance of format 2 builds on. */
@ApplicationScoped
public class UsedRecords {
  /** One of a workflow's uses, as one organization looks for it among the same parties. */
  private record Wanted(
      UUID organizationId, String name, ProcessDefinition.Use use, Map<String, Address> roles) {
    Refusal refusal(String message) {
      return Refusal.invalid("uses." + name, message);
    }
  }

  @Inject InstanceRepository instances;
  @Inject ExecutionRepository executions;
  @Inject BusinessIdLookup businessIds;
  @Inject LiveWorkflows live;

  /** For the opener: the latest record in each instance that it names. */
  Map<String, Casting.Use> find(
      UUID organizationId,
      Blueprint blueprint,
      Map<String, Address> roles,
      Map<String, String> named) {
    for (String name : named.keySet()) {
      if (!usesOf(blueprint).containsKey(name)) {
        throw Refusal.invalid("uses." + name, "the workflow uses no " + name);
      }
    }
    var found = new TreeMap<String, Casting.Use>();
    for (Wanted wanted : wanted(organizationId, blueprint, roles)) {
      String text = named.get(wanted.name());
      if (text == null) {
        throw wanted.refusal(
            "uses.%s is required: the key of an instance of %s"
                .formatted(wanted.name(), wanted.use().workflow()));
      }
      StoredInstance instance = instanceNamed(wanted, text);
      Execution latest =
          executions
              .latestAgreed(instance, stepIn(instance, wanted).orElseThrow())
              .filter(execution -> execution.is(Phase.FINAL))
              .orElseThrow(
                  () ->
                      wanted.refusal(
                          "%s has no %s yet, or its latest is not final"
                              .formatted(text, wanted.use().step())));
      found.put(wanted.name(), new Casting.Use(latest.instanceId(), latest.id()));
    }
    return found;
  }

  /**
   * For any party: refuses what is not a final record of the right step, among the same parties.
   */
  Map<String, JsonNode> checked(UUID organizationId, Blueprint blueprint, Casting casting) {
    if (!casting.uses().keySet().equals(usesOf(blueprint).keySet())) {
      throw Refusal.invalid(
          "uses", "the instance does not name the records that its workflow uses");
    }
    var records = new HashMap<String, JsonNode>();
    for (Wanted wanted : wanted(organizationId, blueprint, casting.roles())) {
      Casting.Use use = requireNonNull(casting.uses().get(wanted.name()));
      Execution execution =
          executions
              .find(organizationId, use.executionId())
              .filter(known -> known.instanceId().equals(use.instanceId()) && known.is(Phase.FINAL))
              .orElseThrow(
                  () -> new NotYet("the record of uses." + wanted.name() + " is not final here"));
      if (!stepIn(instances.get(organizationId, use.instanceId().value()), wanted)
          .equals(OptionalInt.of(execution.step()))) {
        throw wanted.refusal(
            "uses.%s is no %s between the same parties"
                .formatted(wanted.name(), wanted.use().step()));
      }
      records.put(wanted.name(), blinded(execution));
    }
    return records;
  }

  /** Of an instance that was opened, and so has been checked. */
  public Map<String, JsonNode> of(StoredInstance instance) {
    var records = new HashMap<String, JsonNode>();
    instance
        .casting()
        .map(Casting::uses)
        .orElse(Map.of())
        .forEach(
            (name, use) ->
                records.put(
                    name,
                    executions
                        .find(instance.organizationId(), use.executionId())
                        .map(UsedRecords::blinded)
                        .orElseThrow()));
    return records;
  }

  /** Why no new instance may begin under one of these records any more. */
  Optional<String> objectionTo(UUID organizationId, Casting casting) {
    for (var each : casting.uses().entrySet()) {
      StoredInstance instance = instances.get(organizationId, each.getValue().instanceId().value());
      Execution used = executions.get(instance, each.getValue().executionId().value());
      if (instance.status() == InstanceStatus.CANCELLED || instance.load().termination() != null) {
        return Optional.of(
            "the instance of uses.%s has been cancelled or terminated".formatted(each.getKey()));
      }
      if (executions.agreedAt(instance, used.step()).stream()
          .anyMatch(later -> later.position() > used.position())) {
        return Optional.of(
            "the record of uses.%s has been replaced by a later one".formatted(each.getKey()));
      }
    }
    return Optional.empty();
  }

  /** Whether the text is the id or the key of the instance that is used. */
  boolean means(UUID organizationId, String text, Casting.Use use) {
    return idsNamed(organizationId, text).anyMatch(use.instanceId().value()::equals);
  }

  private static JsonNode blinded(Execution used) {
    StepRecord known = used.opening().orElseThrow();
    return FieldDigests.blinded(known.record(), known.salt());
  }

  private StoredInstance instanceNamed(Wanted wanted, String text) {
    List<StoredInstance> fitting =
        instances
            .withIds(wanted.organizationId(), idsNamed(wanted.organizationId(), text).toList())
            .stream()
            .filter(instance -> stepIn(instance, wanted).isPresent())
            .toList();
    if (fitting.size() != 1) {
      throw wanted.refusal(
          fitting.isEmpty()
              ? "no instance of %s between the same parties has the key %s"
                  .formatted(wanted.use().workflow(), text)
              : "%d instances have the key %s; name one by its id".formatted(fitting.size(), text));
    }
    return fitting.getFirst();
  }

  private Stream<UUID> idsNamed(UUID organizationId, String text) {
    Stream<UUID> byKey =
        CanonicalText.readingsOf(text).stream()
            .flatMap(
                key ->
                    Stream.concat(
                        businessIds.usesOfKey(organizationId, key).stream(),
                        businessIds.usesOf(organizationId, key).stream()
                            .filter(use -> !hasKey(organizationId, use.workflowId()))))
            .filter(BusinessIdLookup.Use::stands)
            .map(BusinessIdLookup.Use::instanceId);
    try {
      return Stream.concat(byKey, Stream.of(UUID.fromString(text)));
    } catch (IllegalArgumentException _) {
      return byKey;
    }
  }

  private boolean hasKey(UUID organizationId, UUID workflowId) {
    return live.get(organizationId, workflowId)
        .blueprint()
        .process()
        .map(ProcessSpec::key)
        .isPresent();
  }

  /**
   * The step that is wanted, if the instance is of that workflow and all our parties see it. A role
   * that both workflows have must have the same player, or a buyer could order at its own prices.
   */
  private OptionalInt stepIn(StoredInstance instance, Wanted wanted) {
    LiveWorkflow deployed = live.get(instance.organizationId(), instance.workflowId());
    Blueprint other = deployed.blueprint();
    Set<Address> parties = Set.copyOf(wanted.roles().values());
    Map<String, Address> theirs = instance.casting().map(Casting::roles).orElse(Map.of());
    if (!other.definition().initialWorkflowId().equals(wanted.use().initialWorkflowId())
        || !deployed.deployer().equals(wanted.use().deployer())
        || !parties.equals(Set.copyOf(instance.parties()))
        || wanted.roles().entrySet().stream()
            .anyMatch(
                role ->
                    !theirs.getOrDefault(role.getKey(), role.getValue()).equals(role.getValue()))) {
      return OptionalInt.empty();
    }
    return IntStream.range(0, other.stepCount())
        .filter(step -> other.step(step).name().equals(wanted.use().step()))
        .filter(step -> other.participantsOf(step, instance).containsAll(parties))
        .findFirst();
  }

  private static List<Wanted> wanted(
      UUID organizationId, Blueprint blueprint, Map<String, Address> roles) {
    return usesOf(blueprint).entrySet().stream()
        .map(each -> new Wanted(organizationId, each.getKey(), each.getValue(), roles))
        .toList();
  }

  private static Map<String, ProcessDefinition.Use> usesOf(Blueprint blueprint) {
    return requireNonNull(blueprint.definition().process()).uses();
  }
}
