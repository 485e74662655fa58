package org.baseline.bench;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.EnumMap;
import java.util.Locale;
import org.baseline.localnet.LocalFailure;
import org.baseline.platform.Json;
import org.baseline.simulator.Sighting;
import org.baseline.simulator.Simulator;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "simulate",
    header = "Try the protocol on seeded schedules of faults and lies, with no node.",
    description = {
      "Runs two to four parties on the protocol's own rules while messages are lost, parties crash,"
          + " restore and lie, and the chain reorganizes. Fails with the seed and the shortest"
          + " schedule found if a promise is broken."
    })
final class SimulateBench implements Runnable {
  private static final long SEEDS_PER_LINE = 50_000;

  @Spec CommandSpec spec;

  @Option(names = "--seeds", paramLabel = "N", description = "Schedules to run (default: 100000).")
  long seeds = 100_000;

  @Option(names = "--first", paramLabel = "SEED", description = "The first seed (default: 0).")
  long first;

  @Override
  public void run() {
    if (seeds < 1 || first < 0 || first > Long.MAX_VALUE - seeds) {
      throw new LocalFailure(
          "--seeds must be at least 1, and the seeds from 0 to " + Long.MAX_VALUE);
    }
    PrintWriter out = spec.commandLine().getOut();
    long start = System.nanoTime();
    var seen = new EnumMap<Sighting, Long>(Sighting.class);
    long done = 0;
    while (done < seeds) {
      long count = Math.min(SEEDS_PER_LINE, seeds - done);
      Simulator.Report report = Simulator.run(first + done, count);
      if (report.failure().isPresent()) {
        out.println(report.failure().get());
        out.flush();
        throw new LocalFailure(
            "these seeds break a promise: " + report.failedSeeds().stream().limit(20).toList());
      }
      report.seen().forEach((sighting, times) -> seen.merge(sighting, times, Long::sum));
      done += count;
      long seconds = Duration.ofNanos(System.nanoTime() - start).toSeconds();
      out.printf(Locale.ROOT, "%,d schedules kept every promise (%d s)%n", done, seconds).flush();
    }
    seen.forEach(
        (sighting, times) ->
            out.printf(
                Locale.ROOT, "  %,12d with: %s%n", times, Json.nameOf(sighting).replace('_', ' ')));
    out.flush();
  }
}
