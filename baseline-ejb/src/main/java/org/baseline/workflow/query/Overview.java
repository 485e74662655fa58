package org.baseline.workflow.query;

import static java.util.Objects.requireNonNull;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.baseline.platform.Page;
import org.baseline.platform.PageRequest;
import org.baseline.platform.Refusal;
import org.baseline.workflow.execution.InstanceRepository;
import org.baseline.workflow.execution.StoredInstance;
import org.baseline.workflow.protocol.state.Execution;
import org.baseline.workflow.protocol.state.ExecutionStatus;
import org.jspecify.annotations.Nullable;

/** What goes on across an organization's workflows, for lists that people read. */
@ApplicationScoped
@Transactional
class Overview {
  private static final int MOST_INTERVALS = 200;
  private static final int LONGEST_INTERVAL_MINUTES = 7 * 24 * 60;

  /** Only an instance of format 2 has a standing, since its steps are in no straight line. */
  record InstanceEntry(
      WorkflowSnapshot of,
      StoredInstance instance,
      ActivityLog.Progress progress,
      @Nullable InstanceProgress standing) {}

  record ExecutionEntry(InstanceEntry in, Execution execution) {}

  @Inject ActivityLog log;
  @Inject InstanceRepository instances;
  @Inject Catalog catalog;
  @Inject ProgressReader reader;
  @Inject Clock clock;

  Page<InstanceEntry> instances(
      UUID organizationId, ActivityLog.InstanceSearch search, PageRequest page) {
    Page<UUID> found = log.instances(organizationId, search, page);
    Map<UUID, InstanceEntry> entries = entries(organizationId, found.items());
    return found.map(id -> requireNonNull(entries.get(id)));
  }

  Page<ExecutionEntry> executions(
      UUID organizationId,
      List<ExecutionStatus> statuses,
      boolean awaitingApproval,
      PageRequest page) {
    Page<Execution> found = log.executions(organizationId, statuses, awaitingApproval, page);
    List<UUID> ids =
        found.items().stream().map(each -> each.instanceId().value()).distinct().toList();
    Map<UUID, InstanceEntry> entries = entries(organizationId, ids);
    return found.map(
        each -> new ExecutionEntry(requireNonNull(entries.get(each.instanceId().value())), each));
  }

  /** The last interval is the one that runs now. */
  List<ActivityLog.Throughput> throughput(UUID organizationId, int minutes, int count) {
    requireFromOneTo(LONGEST_INTERVAL_MINUTES, "minutes", minutes);
    requireFromOneTo(MOST_INTERVALS, "count", count);
    Duration interval = Duration.ofMinutes(minutes);
    long elapsed = Duration.between(Instant.EPOCH, clock.instant()).dividedBy(interval);
    Instant from = Instant.EPOCH.plus(interval.multipliedBy(elapsed - count + 1));
    return log.throughput(organizationId, from, interval, count);
  }

  private Map<UUID, InstanceEntry> entries(UUID organizationId, List<UUID> ids) {
    var progress = log.progress(organizationId, ids);
    var prototypes = new HashMap<UUID, WorkflowSnapshot>();
    var entries = new HashMap<UUID, InstanceEntry>();
    for (StoredInstance instance : instances.withIds(organizationId, ids)) {
      WorkflowSnapshot prototype =
          prototypes.computeIfAbsent(
              instance.workflowId(), id -> catalog.workflow(organizationId, id));
      WorkflowSnapshot running = prototype.running(instance);
      entries.put(
          instance.id(),
          new InstanceEntry(
              running,
              instance,
              progress.getOrDefault(instance.id(), ActivityLog.Progress.NONE),
              instance.casting().flatMap(_ -> reader.of(running, false)).orElse(null)));
    }
    return entries;
  }

  private static void requireFromOneTo(int most, String field, int value) {
    if (value < 1 || value > most) {
      throw Refusal.invalid(field, field + " must be from 1 to " + most);
    }
  }
}
