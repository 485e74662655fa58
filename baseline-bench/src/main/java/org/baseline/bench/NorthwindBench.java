package org.baseline.bench;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.baseline.data.read.ReadOptions;
import org.baseline.localnet.ApiClient;
import org.baseline.localnet.ImportClient;
import org.baseline.localnet.LocalFailure;
import org.baseline.localnet.LocalNetwork;
import org.baseline.yaml.Applier;
import org.baseline.yaml.Example;
import org.baseline.zk.step.WorkflowCircuits;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

@Command(
    name = "northwind",
    header = "Time Northwind's orders from two CSV files to final records.",
    description = {
      "Starts two nodes in a scratch folder, deploys examples/northwind, and imports the files into"
          + " its workstep. Every order that keeps the rules is proved, countersigned and anchored."
    })
final class NorthwindBench implements Runnable {
  private static final String DISCOUNT_RULE = "l.discount <= 0.20";
  private static final int REPORT_EVERY = 100;

  @Spec CommandSpec spec;

  @Parameters(paramLabel = "FOLDER", description = "Holds orders.csv and order_details.csv.")
  Path folder = Path.of("");

  private long reported;

  @Override
  public void run() {
    Consumer<String> progress = stage -> spec.commandLine().getErr().println(stage + " ...");
    LocalNetwork network = ScratchNetwork.create();
    ApiClient buyer =
        network
            .up(List.of("buyer", "supplier"), OptionalInt.empty(), progress)
            .nodes()
            .getFirst()
            .api();
    Example example = Example.named("northwind");
    new Applier(buyer, null, Map.of()).apply(example.workflow(), progress);

    var client = new ImportClient(buyer);
    ObjectNode request =
        ImportClient.requestIn(example.folder().resolve("mapping.json"))
            .put("Workstep", "northwind_order")
            .without("EntityType.ID");
    List<Path> files = List.of(folder.resolve("orders.csv"), folder.resolve("order_details.csv"));
    Map<String, Duration> before = Usage.cpu(network.servers());
    long began = System.nanoTime();
    String id = client.start(request, files, ReadOptions.NONE);
    JsonNode view = client.await(id, true, now -> report(now, progress));
    if (view.hasNonNull("Reason")) {
      throw new LocalFailure(view.path("Reason").asString());
    }
    int finalized = view.at("/Executions/Final").intValue();
    network.nodes().forEach(node -> Usage.awaitFinal(node, finalized, Duration.ofMinutes(1)));
    double seconds = (System.nanoTime() - began) / 1e9;

    PrintWriter out = spec.commandLine().getOut();
    out.printf(
        "%d orders final in %.0f s, %.1f a second; %d refused, %d of them by the discount rule; %d rejected later.%n",
        finalized,
        seconds,
        finalized / seconds,
        view.at("/Counts/Refused").longValue(),
        client.problems(id).stream()
            .filter(it -> it.path("Message").asString().contains(DISCOUNT_RULE))
            .count(),
        view.at("/Executions/Rejected").longValue());
    Usage.describeCpu(before, Usage.cpu(network.servers()), finalized).forEach(out::println);

    List<JsonNode> orders = Usage.finalRecords(network.nodes().getFirst());
    network.down(_ -> {});
    progress.accept("Proving the same orders with no node");
    double bare = new BareProver((WorkflowCircuits) example.workflow().circuits()).rate(orders);
    out.printf(
        "The bare prover makes %.1f a second, so the network reaches %.0f%% of its rate.%n",
        bare, 100 * finalized / seconds / bare);
  }

  private void report(JsonNode view, Consumer<String> progress) {
    long finalized = view.at("/Executions/Final").longValue();
    if (finalized >= reported + REPORT_EVERY) {
      reported = finalized;
      progress.accept(finalized + " final");
    }
  }
}
