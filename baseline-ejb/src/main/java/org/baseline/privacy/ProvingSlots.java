package org.baseline.privacy;

import jakarta.annotation.PostConstruct;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import java.util.concurrent.Semaphore;
import java.util.function.Supplier;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.NodeStarting;
import org.baseline.platform.Refusal;
import org.baseline.platform.Setting;

/**
 * Limits the proofs under way. Each already uses every core, so more at once would only take more
 * memory and make all of them late.
 */
@ApplicationScoped
class ProvingSlots {
  /**
   * Requests to the prover routes that may run or wait, each holding one of the server's threads.
   */
  static final int MOST_REQUESTS = 8;

  private final Semaphore requests = new Semaphore(MOST_REQUESTS);
  private final Semaphore slots = new Semaphore(0, true);

  static void checkSetting(@Observes NodeStarting event) {
    Setting.PROVER_CONCURRENCY.positive();
  }

  @PostConstruct
  void configure() {
    open(Setting.PROVER_CONCURRENCY.positive());
  }

  void open(int count) {
    slots.release(count);
  }

  /** For a workflow's proofs, which must not be dropped. */
  <T> T inTurn(Supplier<T> work) {
    try {
      slots.acquire();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("interrupted while waiting to prove", e);
    }
    try {
      return work.get();
    } finally {
      slots.release();
    }
  }

  /** For a request, whose sender can try again. */
  <T> T inTurnUnlessCrowded(Supplier<T> work) {
    return unlessCrowded(() -> inTurn(work));
  }

  /** Counts as a request, but takes no slot. */
  <T> T unlessCrowded(Supplier<T> work) {
    if (!requests.tryAcquire()) {
      throw new Refusal(ErrorCode.TOO_MANY_REQUESTS, "the prover is busy; try again shortly");
    }
    try {
      return work.get();
    } finally {
      requests.release();
    }
  }
}
