package org.baseline.registry;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.baseline.chain.contracts.OrgRegistry;
import org.baseline.chain.following.Reorganized;
import org.baseline.identity.OrganizationRenamed;
import org.baseline.identity.Organizations;
import org.baseline.jobs.Job;
import org.baseline.jobs.JobHandler;
import org.baseline.jobs.JobType;
import org.baseline.jobs.Jobs;
import org.baseline.jobs.Lane;
import org.baseline.messaging.broker.BrokerAccess;
import org.baseline.platform.Loops;
import org.baseline.platform.NodeStarted;
import org.baseline.platform.Transactions;
import org.baseline.vault.ProtocolKeys;

/** Keeps an organization's entry in the on-chain registry, where others find its keys and inbox. */
@ApplicationScoped
class Registrar implements JobHandler<Registrar.Register> {
  @JobType(name = "register-organization", lane = Lane.FAST)
  record Register(UUID organizationId) implements Job {}

  private static final Duration CHECK_EVERY = Duration.ofHours(1);
  private static final Duration RETRY_AFTER = Duration.ofSeconds(10);

  @Inject OrgRegistry registry;
  @Inject ProtocolKeys keys;
  @Inject Organizations organizations;
  @Inject BrokerAccess broker;
  @Inject WorkgroupRepository workgroups;
  @Inject Transactions transactions;
  @Inject Loops loops;
  @Inject Jobs jobs;
  @Inject Clock clock;

  private final Map<UUID, Object> turns = new ConcurrentHashMap<>();
  private Instant nextCheck = Instant.EPOCH;

  /** Returns once the chain has the current entry. */
  @Transactional(Transactional.TxType.NOT_SUPPORTED)
  void register(UUID organizationId) {
    // A second caller waits and finds the entry, instead of paying for it again.
    synchronized (turns.computeIfAbsent(organizationId, id -> new Object())) {
      registry.register(
          keys.of(organizationId), organizations.nameOf(organizationId), broker.endpoint());
    }
  }

  @Override
  public void handle(Register job) {
    register(job.organizationId());
  }

  void followName(@Observes OrganizationRenamed renamed) {
    if (!workgroups.all(renamed.organizationId()).isEmpty()) {
      jobs.submit(new Register(renamed.organizationId()));
    }
  }

  /** An undone registration is sent again, but does nothing if it overtakes the registry itself. */
  void checkAfterReorg(@Observes Reorganized reorg) {
    workgroups.organizations().forEach(id -> jobs.submit(new Register(id)));
  }

  /** The node's endpoint or its formats may have changed since its organizations registered. */
  void keepCurrent(@Observes NodeStarted started) {
    loops.start("registry entries", RETRY_AFTER, this::checkIfDue);
  }

  private void checkIfDue() {
    if (clock.instant().isAfter(nextCheck)) {
      transactions.inNewTransaction(workgroups::organizations).forEach(this::register);
      nextCheck = clock.instant().plus(CHECK_EVERY);
    }
  }
}
