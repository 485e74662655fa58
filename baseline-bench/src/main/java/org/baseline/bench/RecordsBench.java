package org.baseline.bench;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.stream.DoubleStream;
import org.baseline.localnet.ApiClient;
import org.baseline.localnet.LocalFailure;
import org.baseline.localnet.LocalNetwork;
import org.baseline.localnet.NetworkFile;
import org.baseline.localnet.Server;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "records",
    header = "Time rule-free records from submission to final on two nodes.",
    description = {
      "Starts a network and times its start. After a warm-up it times one round of records, stores"
          + " more until there are ten times as many, and times another."
    })
final class RecordsBench implements Runnable {
  private static final Duration LIMIT = Duration.ofMinutes(30);
  private static final String WORKFLOW =
      """
      format: 1
      name: Notes
      version: 1.0.0
      steps:
        - name: note
          fields: {text: string}
      """;

  @Spec CommandSpec spec;

  @Option(names = "--records", paramLabel = "N", description = "In a round (default: 400).")
  int records = 400;

  @Option(
      names = "--growth",
      paramLabel = "N",
      description =
          "How many times as many are stored for the second round; 1 for none (default: 10).")
  int growth = 10;

  private int stored;

  @Override
  public void run() {
    if (records < 1 || growth < 1) {
      throw new LocalFailure("--records and --growth must be at least 1");
    }
    LocalNetwork network = ScratchNetwork.create();
    long began = System.nanoTime();
    NetworkFile file =
        network.up(
            List.of("buyer", "supplier"),
            OptionalInt.empty(),
            spec.commandLine().getErr()::println);
    say(
        "Up in %.1f s, with %,d MB",
        (System.nanoTime() - began) / 1e9, Usage.megabytes(network.servers()));

    Deployed.among(file.nodes(), Objects.requireNonNull(file.workgroupId()), WORKFLOW);
    ApiClient buyer = file.nodes().getFirst().api();
    baseline(network, buyer, records);
    round(network, buyer);
    if (growth > 1) {
      baseline(network, buyer, Math.max(0, records * growth - stored));
      round(network, buyer);
    }
    say(
        "Gas for a step, in the batches that formed: %s",
        Usage.ask(
            network.nodes().getFirst(),
            "select round(sum(gas_used) / "
                + stored
                + ") from chain_transactions where purpose like 'anchor%'"));
  }

  private void round(LocalNetwork network, ApiClient buyer) {
    say("With %,d instances and leaves stored:", stored);
    long bytesBefore = databaseBytes(network);
    Map<String, Duration> before = Usage.cpu(network.servers());
    long began = System.nanoTime();
    double[] answers = baseline(network, buyer, records);
    double seconds = (System.nanoTime() - began) / 1e9;
    Map<String, Duration> after = Usage.cpu(network.servers());

    say("  %.1f records a second", records / seconds);
    say(
        "  answered in %.0f ms (median), %.0f ms (p99)",
        Timing.percentile(50, DoubleStream.of(answers)),
        Timing.percentile(99, DoubleStream.of(answers)));
    Usage.describeCpu(before, after, records).forEach(line -> say("%s", line));
    say(
        "  the buyer's database grows by %,d bytes for each",
        (databaseBytes(network) - bytesBefore) / records);
    Timing page = Timing.of(() -> buyer.get("/workflows?filter_prototypes=true").expect(200));
    say("  a page of instances takes %.1f ms", page.wallMs());
    for (Server server : network.servers()) {
      say("  %-9s%5d MB", server.name(), Usage.megabytes(List.of(server)));
    }
    say("  the buyer's live heap is %.1f MiB", Usage.liveMebibytes(network.nodes().getFirst()));
  }

  /**
   * Submits one after another, which keeps the prover saturated. Gives each answer's time in ms.
   */
  private double[] baseline(LocalNetwork network, ApiClient buyer, int count) {
    var millis = new double[count];
    for (int i = 0; i < count; i++) {
      var message =
          Map.of(
              "id",
              "note " + ++stored,
              "type",
              "note",
              "payload",
              Map.of("text", "number " + stored));
      long began = System.nanoTime();
      buyer.post("/protocol_messages", message).expect(202);
      millis[i] = (System.nanoTime() - began) / 1e6;
    }
    network.nodes().forEach(node -> Usage.awaitFinal(node, stored, LIMIT));
    return millis;
  }

  private static long databaseBytes(LocalNetwork network) {
    return Usage.ask(network.nodes().getFirst(), "select pg_database_size(current_database())");
  }

  private void say(String format, Object... values) {
    spec.commandLine().getOut().printf(Locale.ROOT, format + "%n", values).flush();
  }
}
