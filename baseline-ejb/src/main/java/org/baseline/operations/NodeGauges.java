package org.baseline.operations;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import org.baseline.platform.DatabaseProbe;
import org.baseline.platform.Meters;
import org.baseline.platform.NodeStarted;
import org.baseline.platform.Readiness;

/** The gauges that belong to no one context. */
@ApplicationScoped
class NodeGauges {
  @Inject Meters meters;
  @Inject Backlog backlog;
  @Inject Readiness readiness;
  @Inject DatabaseProbe database;

  void publish(@Observes NodeStarted started) {
    meters.gauge(
        "baseline_ready",
        "1 if the database, the broker and the chain all answer.",
        () -> isReady() ? 1 : 0);
    meters.gauge("baseline_jobs_due", "Jobs that run or wait for a worker.", "lane", backlog::jobs);
    meters.gauge(
        "baseline_executions_open",
        "Records that wait to be proved, or to be agreed.",
        "phase",
        backlog::executions);
    meters.gauge(
        "baseline_outbox_messages",
        "Messages that no broker has taken yet.",
        backlog::outboxMessages);
    meters.gauge(
        "baseline_outbox_age_seconds", "The age of the oldest of them.", backlog::outboxAgeSeconds);
    meters.gauge(
        "baseline_proposal_age_seconds",
        "The age of the oldest proposal that waits for a party.",
        backlog::oldestProposalSeconds);
    meters.gauge(
        "baseline_dead_letters", "Messages and jobs that failed for good.", backlog::deadLetters);
    meters.gauge(
        "baseline_chain_transactions_pending",
        "Transactions that are not mined yet.",
        backlog::pendingTransactions);
    Runtime jvm = Runtime.getRuntime();
    meters.gauge(
        "baseline_heap_used_bytes",
        "The heap in use, garbage included.",
        () -> jvm.totalMemory() - jvm.freeMemory());
    meters.gauge("baseline_heap_max_bytes", "The limit of the heap.", jvm::maxMemory);
  }

  private boolean isReady() {
    try {
      database.ping();
    } catch (RuntimeException e) {
      return false;
    }
    return readiness.outages().isEmpty();
  }
}
