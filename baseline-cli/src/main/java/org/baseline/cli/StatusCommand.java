package org.baseline.cli;

import java.util.OptionalLong;
import java.util.concurrent.Callable;
import org.baseline.localnet.LocalNetwork;
import org.baseline.localnet.Server;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
    name = "status",
    header = "Show what runs in a local network.",
    description = "Exits with 0 if every part is ready, and with 3 if any is not.")
final class StatusCommand implements Callable<Integer> {
  private static final String READY = "ready";

  // What init scripts answer for a service that is not running.
  private static final int NOT_ALL_READY = 3;

  @Spec CommandSpec spec;
  @Mixin DataOption data;

  @Override
  public Integer call() {
    var out = spec.commandLine().getOut();
    LocalNetwork network = data.existingNetwork();
    var table = new Table().row("part", "address", "pid", "state");
    boolean allReady = true;
    for (Server server : network.servers()) {
      OptionalLong pid = server.pid();
      String state = pid.isEmpty() ? "stopped" : server.obstacle().orElse(READY);
      table.row(
          server.name(), server.url(), pid.isEmpty() ? "-" : Long.toString(pid.getAsLong()), state);
      allReady &= state.equals(READY);
    }
    out.println("The network in " + network.folder());
    table.print(out);
    if (!allReady) {
      out.println("Start what is stopped with: " + Directions.command("up", network));
    }
    return allReady ? 0 : NOT_ALL_READY;
  }
}
