package org.baseline.privacy;

import io.prometheus.metrics.core.metrics.Histogram;
import jakarta.annotation.PostConstruct;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.util.function.Supplier;
import org.baseline.platform.Meters;
import org.baseline.platform.NodeStarted;

/** Times the proofs of worksteps. */
@ApplicationScoped
class ProvingTime {
  @Inject Meters meters;

  private Histogram seconds;

  @PostConstruct
  void register() {
    seconds =
        meters.timer("baseline_proving_seconds", "Time to prove a step, once it has its turn.");
  }

  /** Observing makes this bean exist, so the series is there before the first proof. */
  void appear(@Observes NodeStarted started) {}

  <T> T time(Supplier<T> proving) {
    try (var _ = seconds.startTimer()) {
      return proving.get();
    }
  }
}
