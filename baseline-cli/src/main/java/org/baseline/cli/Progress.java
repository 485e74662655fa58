package org.baseline.cli;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.baseline.localnet.Leash;

/** Names each slow stage as it begins, and shows signs of life while it lasts. */
final class Progress implements Consumer<String>, AutoCloseable {
  private static final Duration QUIET_LIMIT = Duration.ofSeconds(10);

  private final PrintWriter out;
  private final ScheduledExecutorService ticker =
      Executors.newSingleThreadScheduledExecutor(Thread.ofVirtual().factory());
  private Stopwatch stage = Stopwatch.start();
  private Stopwatch quiet = Stopwatch.start();

  Progress(PrintWriter out) {
    this.out = out;
    var _ = ticker.scheduleWithFixedDelay(this::tick, 1, 1, TimeUnit.SECONDS);
  }

  @Override
  public synchronized void accept(String name) {
    out.println(name + " ...");
    stage = Stopwatch.start();
    quiet = stage;
  }

  @Override
  public void close() {
    ticker.close();
  }

  private synchronized void tick() {
    if (quiet.elapsed().compareTo(QUIET_LIMIT) > 0 && !Leash.isPulled()) {
      out.println("  still at it after " + stage.elapsed().toSeconds() + " s");
      quiet = Stopwatch.start();
    }
  }
}
