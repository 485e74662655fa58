package org.baseline.messaging.inbox;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import org.baseline.jobs.JobHandler;
import org.baseline.jobs.Jobs;
import org.baseline.messaging.Handlers;

/** Gives messages the retries and the dead letters that jobs have. */
@ApplicationScoped
class HeldMessages implements JobHandler<HeldMessage> {
  @Inject Jobs jobs;
  @Inject Receipts receipts;
  @Inject Handlers handlers;
  @Inject Clock clock;

  void hold(HeldMessage message, String account) {
    jobs.submit(message, Duration.ZERO, account);
  }

  @Override
  @Transactional
  public void handle(HeldMessage held) {
    Instant now = clock.instant();
    if (receipts.record(held.organizationId(), held.sender(), held.receipt(), now, false)) {
      Instant arrivedAt = Objects.requireNonNullElse(held.arrivedAt(), now);
      handlers.handle(held.organizationId(), held.sender(), held.name(), held.body(), arrivedAt);
    }
  }
}
