package org.baseline.bench;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import org.baseline.localnet.LocalFailure;
import org.baseline.localnet.LocalNetwork;
import org.baseline.localnet.NetworkFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import tools.jackson.databind.JsonNode;

@Command(
    name = "purchase",
    header = "Take long and short orders of examples/purchase.yaml to their closing.",
    description = {
      "Deploys the file with a large max_items and with 4. It runs an order with every line filled,"
          + " compares what two-line orders cost under each, and reads the gas of one whose last"
          + " step alone requires finality."
    })
final class PurchaseBench implements Runnable {
  private static final int FEW = 4;

  @Spec CommandSpec spec;

  @Option(names = "--lines", paramLabel = "N", description = "The large max_items (default: 100).")
  int lines = 100;

  @Option(
      names = "--rounds",
      paramLabel = "N",
      description = "Two-line orders under each (default: 3).")
  int rounds = 3;

  private int orders;

  @Override
  public void run() {
    if (lines < FEW || rounds < 1) {
      throw new LocalFailure("--lines must be at least 4, and --rounds at least 1");
    }
    LocalNetwork network = ScratchNetwork.create();
    NetworkFile file =
        network.up(
            List.of("buyer", "supplier"),
            OptionalInt.empty(),
            spec.commandLine().getErr()::println);
    Deployed large = deploy(file, "max_items " + lines, Purchase.yaml("Large", lines));
    Deployed small = deploy(file, "max_items " + FEW, Purchase.yaml("Small", FEW));

    runALongOrder(network, large);
    compareShortOrders(network, large, small);
    String unanchored =
        Purchase.yaml("Cheap", FEW)
            .replaceAll(
                "(?m)^    by: \\w+$(?!\\n.*\\n    ends:)", "$0\n    require_finality: false");
    readGas(network, deploy(file, "finality at the ends alone", unanchored));
  }

  private Deployed deploy(NetworkFile file, String variant, String yaml) {
    long began = System.nanoTime();
    Deployed deployed =
        Deployed.among(file.nodes(), Objects.requireNonNull(file.workgroupId()), yaml);
    say(
        "With %s: keys made, checked and deployed in %.0f s",
        variant, (System.nanoTime() - began) / 1e9);
    return deployed;
  }

  private void runALongOrder(LocalNetwork network, Deployed large) {
    say("An order of %d lines, from submission to agreement on both nodes:", lines);
    var since = new AtomicLong(System.nanoTime());
    Consumer<String> lap =
        step ->
            say(
                "  %-13s%5.1f s",
                step, (System.nanoTime() - since.getAndSet(System.nanoTime())) / 1e9);
    Purchase purchase = purchase(large, lines);
    purchase.order();
    lap.accept("order");
    purchase.runToItsClosing(lap);
    network
        .nodes()
        .forEach(
            node ->
                say(
                    "  completed; the %s's live heap is %.0f MiB",
                    node.name(), Usage.liveMebibytes(node)));
  }

  /** In turns, after one of each that loads the keys. */
  private void compareShortOrders(LocalNetwork network, Deployed large, Deployed small) {
    List.of(large, small).forEach(workflow -> cpuOfAShortOrder(network, workflow));
    double underLarge = 0;
    double underSmall = 0;
    for (int round = 0; round < rounds; round++) {
      underLarge += cpuOfAShortOrder(network, large) / rounds;
      underSmall += cpuOfAShortOrder(network, small) / rounds;
    }
    say("Both nodes' CPU for the ten steps of a two-line order:");
    say(
        "  %.1f s under max_items %d, %.1f s under %d: %.2f times",
        underLarge, lines, underSmall, FEW, underLarge / underSmall);
  }

  private double cpuOfAShortOrder(LocalNetwork network, Deployed workflow) {
    DoubleSupplier used =
        () ->
            Usage.cpu(List.copyOf(network.nodes())).values().stream()
                    .mapToLong(Duration::toMillis)
                    .sum()
                / 1e3;
    double before = used.getAsDouble();
    runAShortOrder(workflow);
    return used.getAsDouble() - before;
  }

  private void readGas(LocalNetwork network, Deployed workflow) {
    for (String which : List.of("first", "second")) {
      List<JsonNode> steps = runAShortOrder(workflow).executions();
      long gas =
          steps.stream()
              .map(step -> step.path("tx_hash").asString())
              .distinct()
              .mapToLong(
                  hash ->
                      Long.decode(
                          network
                              .chain()
                              .call("eth_getTransactionReceipt", hash)
                              .path("gasUsed")
                              .asString()))
              .sum();
      say("  its %s instance, of %d steps, costs %,d gas", which, steps.size(), gas);
    }
  }

  private Purchase runAShortOrder(Deployed workflow) {
    Purchase purchase = purchase(workflow, 2);
    purchase.order();
    purchase.runToItsClosing(_ -> {});
    return purchase;
  }

  private Purchase purchase(Deployed workflow, int length) {
    return new Purchase(
        workflow.members().getFirst(),
        workflow.members().getLast(),
        workflow.id(),
        "PO-" + ++orders,
        length);
  }

  private void say(String format, Object... values) {
    spec.commandLine().getOut().printf(Locale.ROOT, format + "%n", values).flush();
  }
}
