package org.baseline.workflow.execution;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.baseline.platform.Loops;
import org.baseline.platform.NodeStarted;
import org.baseline.platform.Transactions;
import org.baseline.workflow.protocol.Input;

/** Tells each instance when a time that it has set itself has come. */
@ApplicationScoped
class Timers {
  private static final Logger LOG = Logger.getLogger(Timers.class.getName());
  private static final Duration EVERY = Duration.ofSeconds(2);
  private static final int AT_ONCE = 500;

  @Inject DueInstances due;
  @Inject InstanceWriter writer;
  @Inject ProvingWorkers workers;
  @Inject Transactions transactions;
  @Inject Loops loops;
  @Inject Clock clock;

  void start(@Observes NodeStarted started) {
    loops.start("instance timers", EVERY, this::sweep);
  }

  private void sweep() {
    for (InstanceKey key : transactions.inNewTransaction(this::findDue)) {
      try {
        transactions.inNewTransaction(() -> writer.applyIfFree(key, new Input.Timer()));
      } catch (RuntimeException e) {
        due.putOff(key, clock.instant());
        LOG.log(Level.WARNING, e, () -> "the timer of instance " + key.instanceId() + " failed");
      }
    }
  }

  private List<InstanceKey> findDue() {
    Instant now = clock.instant();
    // No commit of ours announces a lease that ran out, or what another replica has queued.
    if (!due.linesToProve(now).isEmpty()) {
      workers.wake();
    }
    return due.toWake(now, AT_ONCE);
  }
}
