package org.baseline.workflow.execution;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.baseline.messaging.NotYet;
import org.baseline.platform.Refusal;
import org.baseline.platform.Transactions;
import org.baseline.privacy.Provers;
import org.baseline.registry.Workgroup;
import org.baseline.registry.Workgroups;
import org.baseline.vault.ProtocolKeys;
import org.baseline.workflow.deployment.LiveWorkflows;
import org.baseline.workflow.protocol.Decision;
import org.baseline.workflow.protocol.Input;
import org.baseline.workflow.protocol.InstanceView;
import org.baseline.workflow.protocol.Protocol;
import org.baseline.workflow.protocol.state.Execution;
import org.baseline.workflow.protocol.state.Queue;

/**
 * The only writer of instances and executions. It locks, loads, asks {@link Protocol}, stores and
 * emits, all in the caller's transaction. Nothing under that lock calls the chain, or proves.
 */
@ApplicationScoped
@Transactional
public class InstanceWriter {
  @Inject InstanceRepository instances;
  @Inject DueInstances due;
  @Inject ExecutionRepository executions;
  @Inject SignedAttemptRepository signed;
  @Inject Workgroups workgroups;
  @Inject LiveWorkflows live;
  @Inject StoredLookups lookups;
  @Inject Provers provers;
  @Inject ProtocolKeys keys;
  @Inject Effects effects;
  @Inject ExecutionFiles files;
  @Inject Event<ProvingDue> provingDue;
  @Inject Transactions transactions;
  @Inject Clock clock;

  /** Throws a Refusal, or NotYet, if that is the decision. */
  public Decision.Changes apply(InstanceKey key, Input input) {
    return apply(lock(key), input);
  }

  Decision.Changes apply(LockedInstance locked, Input input) {
    return apply(locked, executions.live(locked.instance()), input);
  }

  /** For rows of one organization that the caller has locked. One statement loads for all. */
  void applyToEach(List<StoredInstance> locked, Function<InstanceKey, Input> inputs) {
    Map<UUID, List<Execution>> liveOnes =
        executions.live(locked).stream()
            .collect(Collectors.groupingBy(execution -> execution.instanceId().value()));
    for (StoredInstance instance : locked) {
      apply(
          holding(instance),
          liveOnes.getOrDefault(instance.id(), List.of()),
          inputs.apply(InstanceKey.of(instance)));
    }
  }

  private Decision.Changes apply(LockedInstance locked, List<Execution> liveOnes, Input input) {
    Instant now = clock.instant().truncatedTo(ChronoUnit.MICROS);
    var view =
        new InstanceView(
            locked.terms(),
            locked.instance().load(),
            liveOnes,
            lookups.of(locked),
            new WorkflowCryptography(locked, provers, keys));
    return switch (Protocol.decide(view, input, now)) {
      case Decision.Refused(Refusal refusal) -> throw refusal;
      case Decision.Early(String reason) -> throw new NotYet(reason);
      case Decision.Changes changes -> {
        store(locked.instance(), changes, now);
        changes.executions().forEach(execution -> files.follow(locked, execution));
        changes.effects().forEach(effect -> effects.carryOut(locked, effect));
        Queue queue = changes.instance().queue();
        if (queue.proveAt() != null && !queue.proveAt().isAfter(now)) {
          provingDue.fire(new ProvingDue());
        }
        yield changes;
      }
    };
  }

  /** For a loop that serves all instances, and so must not wait for the lock of one. */
  void applyIfFree(InstanceKey key, Input input) {
    due.lockThoseFree(key.organizationId(), List.of(key.instanceId()))
        .forEach(instance -> apply(holding(instance), input));
  }

  LockedInstance lock(InstanceKey key) {
    return holding(instances.lock(key.organizationId(), key.instanceId()));
  }

  /** For a row that the caller has locked, or added. */
  LockedInstance holding(StoredInstance instance) {
    UUID organizationId = instance.organizationId();
    return new LockedInstance(
        instance,
        transactions.remembered(
            List.of(Workgroup.class, organizationId, instance.workgroupId()),
            () -> workgroups.get(organizationId, instance.workgroupId())),
        live.get(organizationId, instance.workflowId()));
  }

  private void store(StoredInstance instance, Decision.Changes changes, Instant now) {
    instance.store(changes.instance(), now);
    instances.flush();
    if (!changes.overturned().isEmpty()) {
      executions.takeOutOfHistory(instance, changes.overturned());
    }
    changes.executions().forEach(execution -> executions.put(instance, execution));
    changes.forgotten().forEach(id -> executions.remove(instance, id));
    changes.signed().forEach(attempt -> signed.add(instance, attempt));
  }
}
