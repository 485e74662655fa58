package org.baseline.cli;

import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.Locale;

/** The time since some moment, which prints as seconds. */
record Stopwatch(long startNanos) {
  static Stopwatch start() {
    return new Stopwatch(System.nanoTime());
  }

  static Stopwatch sinceThisCommandBegan() {
    Duration uptime = Duration.ofMillis(ManagementFactory.getRuntimeMXBean().getUptime());
    return new Stopwatch(System.nanoTime() - uptime.toNanos());
  }

  Duration elapsed() {
    return Duration.ofNanos(System.nanoTime() - startNanos);
  }

  @Override
  public String toString() {
    return String.format(Locale.ROOT, "%.1f s", elapsed().toMillis() / 1000.0);
  }
}
