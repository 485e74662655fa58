package org.baseline.api.limits;

import jakarta.annotation.PreDestroy;
import jakarta.enterprise.context.RequestScoped;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.Refusal;

/**
 * A request's share of the memory that large bodies may take together. It ends with the request.
 */
@RequestScoped
public class BodyMemory {
  /** A parsed body takes up to some twenty times its size, and a third of the heap is for that. */
  private static final int CAPACITY =
      (int) Math.min(Runtime.getRuntime().maxMemory() / 64, Integer.MAX_VALUE);

  private static final Semaphore FREE = new Semaphore(CAPACITY, true);
  private static final Duration PATIENCE = Duration.ofSeconds(5);

  private int held;

  public void take(int bytes) {
    int wanted = Math.min(bytes, CAPACITY);
    try {
      if (FREE.tryAcquire(wanted, PATIENCE.toMillis(), TimeUnit.MILLISECONDS)) {
        held += wanted;
        return;
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    throw new Refusal(
        ErrorCode.TOO_MANY_REQUESTS, "too many large bodies at once; try again shortly");
  }

  @PreDestroy
  void giveBack() {
    FREE.release(held);
  }
}
