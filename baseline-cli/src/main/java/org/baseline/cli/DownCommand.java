package org.baseline.cli;

import org.baseline.localnet.LocalNetwork;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
    name = "down",
    header = "Stop a local network.",
    description = "Stops what 'up' started. The data stays: delete the folder to start afresh.")
final class DownCommand implements Runnable {
  @Spec CommandSpec spec;
  @Mixin DataOption data;

  @Override
  public void run() {
    var out = spec.commandLine().getOut();
    LocalNetwork network = data.network();
    try (var progress = new Progress(spec.commandLine().getErr())) {
      out.println(
          network.down(progress)
              ? "The network is down. Its data stays in " + network.folder()
              : "Nothing is running in " + network.folder());
    }
  }
}
