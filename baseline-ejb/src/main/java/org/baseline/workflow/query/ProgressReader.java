package org.baseline.workflow.query;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.baseline.platform.Address;
import org.baseline.platform.Json;
import org.baseline.workflow.deployment.Blueprint;
import org.baseline.workflow.deployment.LiveWorkflows;
import org.baseline.workflow.execution.ExecutionRepository;
import org.baseline.workflow.execution.StoredInstance;
import org.baseline.workflow.protocol.InstanceProcess;
import org.baseline.workflow.protocol.state.Execution;
import org.baseline.workflow.protocol.state.Instance;
import org.baseline.workflow.protocol.state.InstanceStatus;
import org.baseline.zk.process.Flow;
import org.baseline.zk.process.LedgerEntry;
import org.baseline.zk.process.ProcessSpec;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Reads an instance's {@link InstanceProgress}. */
@ApplicationScoped
@Transactional
public class ProgressReader {
  @Inject ExecutionRepository executions;
  @Inject LiveWorkflows live;

  /**
   * Empty for a prototype. The ledger takes each step's latest record, so most lists leave it out.
   */
  public Optional<InstanceProgress> of(WorkflowSnapshot snapshot, boolean withLedger) {
    StoredInstance stored = snapshot.instance();
    if (stored == null) {
      return Optional.empty();
    }
    Blueprint blueprint = live.get(stored.organizationId(), stored.workflowId()).blueprint();
    Instance instance = stored.load();
    InstanceProcess process = stored.casting().map(blueprint::processWith).orElse(null);
    boolean goesOn = instance.termination() == null && instance.status() != InstanceStatus.FAILED;
    List<Integer> next =
        goesOn ? blueprint.circuits().order().after(instance.state().lastStep()) : List.of();
    return Optional.of(
        new InstanceProgress(
            instance.state().position(),
            next.stream().map(step -> nextStep(step, stored, blueprint, process)).toList(),
            process == null ? null : process.casting(),
            process == null ? null : executions.keyOf(stored).orElse(null),
            instance.dueAt(),
            instance.termination(),
            process == null || !withLedger ? null : ledgerOf(stored, process, snapshot.self())));
  }

  private static InstanceProgress.NextStep nextStep(
      int step, StoredInstance stored, Blueprint blueprint, @Nullable InstanceProcess process) {
    UUID id = stored.idOfStep(blueprint.step(step).id());
    String name = blueprint.step(step).name();
    if (process == null) {
      return new InstanceProgress.NextStep(
          id, name, List.of(), blueprint.participantsOf(step, stored), null);
    }
    Instance instance = stored.load();
    Flow flow = process.flowOf(step);
    Instant dueAt =
        flow.timeAllowed()
            .filter(_ -> instance.state().position() > 0)
            .map(instance.clock()::plus)
            .orElse(null);
    return new InstanceProgress.NextStep(id, name, flow.by(), process.proposersOf(step), dueAt);
  }

  private ObjectNode ledgerOf(StoredInstance stored, InstanceProcess process, Address self) {
    ProcessSpec spec = process.spec();
    List<Execution> newestFirst =
        spec.ledger().isEmpty() ? List.of() : executions.latestOfEachStep(stored).reversed();
    ObjectNode ledger = Json.MAPPER.createObjectNode();
    for (LedgerEntry entry : spec.ledger()) {
      List<Integer> writers = spec.writersOf(entry);
      if (writers.stream().allMatch(step -> process.participantsOf(step).contains(self))) {
        JsonNode written =
            newestFirst.stream()
                .filter(each -> writers.contains(each.step()))
                .findFirst()
                .map(each -> each.content().ledger())
                .orElse(null);
        ledger.set(entry.name(), entry.shown(written));
      }
    }
    return ledger;
  }
}
