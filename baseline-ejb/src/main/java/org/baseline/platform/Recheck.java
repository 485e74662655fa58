package org.baseline.platform;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BinaryOperator;

/**
 * When a loop should next look at the database. Whoever makes work for it here says so. The look
 * after a quiet spell finds the rest, such as what a stopped replica left behind.
 */
public final class Recheck {
  private static final Duration USUAL_QUIET = Duration.ofSeconds(10);

  private final Duration quiet;
  private final InstantSource clock;
  private final AtomicReference<Instant> dueAt = new AtomicReference<>(Instant.MIN);

  public Recheck() {
    this(USUAL_QUIET);
  }

  public Recheck(Duration quiet) {
    this(quiet, InstantSource.system());
  }

  Recheck(Duration quiet, InstantSource clock) {
    this.quiet = quiet;
    this.clock = clock;
  }

  public void now() {
    dueAt.set(Instant.MIN);
  }

  public void within(Duration time) {
    dueAt.accumulateAndGet(clock.instant().plus(time), BinaryOperator.minBy(Instant::compareTo));
  }

  /** A look that fails is due again at once. */
  public void runIfDue(Runnable look) {
    Instant present = clock.instant();
    if (present.isBefore(dueAt.get())) {
      return;
    }
    // Set first, so that work which is announced during the look gets a look of its own.
    dueAt.set(present.plus(quiet));
    try {
      look.run();
    } catch (RuntimeException e) {
      now();
      throw e;
    }
  }
}
