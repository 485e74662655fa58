package org.baseline.bench;

import com.sun.management.OperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Warm medians for one run of a task. The CPU time is the whole process's, collector included. */
record Timing(double cpuMs, double wallMs) {
  private static final Duration WARM_UP = Duration.ofSeconds(4);

  /** The system counts CPU time in ticks of 10 ms, so a sample is many ticks long. */
  private static final Duration SAMPLE = Duration.ofMillis(400);

  private static final int SAMPLES = 9;

  static Timing of(Runnable task) {
    repeatFor(WARM_UP, task);
    List<Timing> samples = Stream.generate(() -> repeatFor(SAMPLE, task)).limit(SAMPLES).toList();
    return new Timing(
        percentile(50, samples.stream().mapToDouble(Timing::cpuMs)),
        percentile(50, samples.stream().mapToDouble(Timing::wallMs)));
  }

  static double percentile(int percent, DoubleStream values) {
    double[] sorted = values.sorted().toArray();
    return sorted[Math.min(sorted.length - 1, sorted.length * percent / 100)];
  }

  Timing per(int count) {
    return new Timing(cpuMs / count, wallMs / count);
  }

  @Override
  public String toString() {
    return String.format(Locale.ROOT, "%9.2f ms of CPU %9.2f ms on the clock", cpuMs, wallMs);
  }

  private static Timing repeatFor(Duration span, Runnable task) {
    var system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
    long cpu = system.getProcessCpuTime();
    long began = System.nanoTime();
    int runs = 0;
    do {
      task.run();
      runs++;
    } while (System.nanoTime() - began < span.toNanos());
    return new Timing((system.getProcessCpuTime() - cpu) / 1e6, (System.nanoTime() - began) / 1e6)
        .per(runs);
  }
}
