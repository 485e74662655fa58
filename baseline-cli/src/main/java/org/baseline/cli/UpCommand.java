package org.baseline.cli;

import java.util.List;
import java.util.OptionalInt;
import org.baseline.localnet.Leash;
import org.baseline.localnet.LocalNetwork;
import org.baseline.localnet.Node;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "up",
    header = "Start a local network in the background.",
    description = {
      "Starts PostgreSQL, NATS, a chain and one node for each organization, all on loopback,"
          + " and returns when they are in one workgroup. Run again, it starts what is not"
          + " running and keeps the data."
    })
final class UpCommand implements Runnable {
  static final List<String> USUAL_ORGANIZATIONS = List.of("buyer", "supplier");

  @Spec CommandSpec spec;
  @Mixin DataOption data;

  @Option(
      names = "--port",
      paramLabel = "N",
      description = "The first node's port; the others follow (default: free ones from 8080).")
  @Nullable Integer port;

  @Option(
      names = "--orgs",
      paramLabel = "NAME",
      split = ",",
      description = "The organizations, or those to add (default: buyer,supplier).")
  List<String> organizations = List.of();

  @Override
  public void run() {
    var out = spec.commandLine().getOut();
    LocalNetwork network = data.network();
    boolean undecided = organizations.isEmpty() && network.file().isEmpty();
    try (var progress = new Progress(spec.commandLine().getErr())) {
      network.up(
          undecided ? USUAL_ORGANIZATIONS : organizations,
          port == null ? OptionalInt.empty() : OptionalInt.of(port),
          progress);
      Leash.letGo();
      out.println("The network is up (" + Stopwatch.sinceThisCommandBegan() + ").");
    }
    Directions.print(network, out);
    if (network.nodes().stream().anyMatch(Node::runsAnOlderBuild)) {
      out.println("Nodes that were already running have an older build, until they are stopped.");
    }
  }
}
