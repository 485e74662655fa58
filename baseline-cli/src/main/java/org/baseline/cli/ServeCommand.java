package org.baseline.cli;

import java.util.List;
import java.util.concurrent.Callable;
import org.baseline.localnet.Application;
import org.baseline.localnet.ForegroundNode;
import org.baseline.localnet.LocalFailure;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "serve",
    header = "Run one node in the foreground.",
    description = {
      "Runs a node on the PostgreSQL, NATS and chain that BASELINE_* variables name. The file"
          + " docs/settings.md lists them."
    })
final class ServeCommand implements Callable<Integer> {
  private static final List<String> REQUIRED =
      List.of(
          "BASELINE_DB_URL",
          "BASELINE_MASTER_KEY",
          "BASELINE_NATS_URL",
          "BASELINE_CHAIN_RPC",
          "BASELINE_CHAIN_GAS_KEY");

  @Spec CommandSpec spec;

  @Option(
      names = "--host",
      paramLabel = "ADDRESS",
      description = "The IPv4 address to listen on (default: ${DEFAULT-VALUE}).")
  String host = "127.0.0.1";

  @Option(
      names = "--port",
      paramLabel = "N",
      description = "The port to listen on (default: ${DEFAULT-VALUE}).")
  int port = 8080;

  @Override
  public Integer call() {
    var node = ForegroundNode.on(host, port);
    List<String> missing =
        REQUIRED.stream().filter(name -> System.getenv().getOrDefault(name, "").isBlank()).toList();
    if (!missing.isEmpty()) {
      throw new LocalFailure(
          "set " + String.join(", ", missing) + " (see docs/settings.md), or try 'baseline up'");
    }
    spec.commandLine().getErr().println("Starting a node on " + node.url() + " ...");
    return node.run(Application.built(), spec.commandLine().getOut()::println);
  }
}
