package org.baseline.platform;

import jakarta.annotation.PreDestroy;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.logging.Logger;

/**
 * Finishes the work in hand before the server is let stop. Nothing depends on it for safety: what
 * is cut off rolls back, as it would in a crash.
 */
@ApplicationScoped
public class GracefulStop {
  private static final Logger LOG = Logger.getLogger(GracefulStop.class.getName());

  private final Gate requests = new Gate();
  private final Gate jobs = new Gate();
  private final List<SignalDelay> delays = new CopyOnWriteArrayList<>();

  public Gate requests() {
    return requests;
  }

  public Gate jobs() {
    return jobs;
  }

  void watchSignals(@Observes NodeStarted started) {
    Duration grace = Setting.STOP_GRACE.duration();
    if (grace.isPositive()) {
      for (String signal : List.of("TERM", "INT")) {
        SignalDelay.install(signal, () -> drain(grace)).ifPresent(delays::add);
      }
    }
  }

  @PreDestroy
  void releaseSignals() {
    delays.forEach(SignalDelay::remove);
  }

  private void drain(Duration grace) {
    LOG.info("stopping: finishing the work in hand");
    Instant deadline = Instant.now().plus(grace);
    try {
      // Requests first, since one may be waiting for a job.
      int cutOff = requests.close(deadline) + jobs.close(deadline);
      LOG.info(() -> "stopping: " + cutOff + " requests and jobs are unfinished");
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
