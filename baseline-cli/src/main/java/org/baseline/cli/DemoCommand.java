package org.baseline.cli;

import java.util.OptionalInt;
import java.util.concurrent.atomic.AtomicBoolean;
import org.baseline.localnet.Application;
import org.baseline.localnet.Disk;
import org.baseline.localnet.Leash;
import org.baseline.localnet.LocalFailure;
import org.baseline.localnet.LocalNetwork;
import org.baseline.localnet.NetworkFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "demo",
    header = "Watch two companies baseline an order.",
    description = {
      "Starts a network in a scratch folder, takes an order through receipt and invoice with real"
          + " proofs on a real chain, and stops."
    })
final class DemoCommand implements Runnable {
  @Spec CommandSpec spec;

  @Option(
      names = "--keep",
      description =
          "Add more to explore in the console, leave the network up, and print its logins.")
  boolean keep;

  @Override
  public void run() {
    var network = new LocalNetwork(Disk.scratch("demo"), Application.built());
    var failed = new AtomicBoolean();
    Leash.hold(
        () -> {
          if (!failed.get()) {
            Disk.delete(network.folder());
          }
        });
    try {
      play(network);
    } catch (LocalFailure e) {
      failed.set(!Leash.isPulled());
      throw new LocalFailure(e.getMessage() + "\nThe logs stay in " + network.folder(), e);
    }
    if (keep) {
      Leash.letGo();
      Directions.print(network, spec.commandLine().getOut());
    }
  }

  private void play(LocalNetwork network) {
    var out = spec.commandLine().getOut();
    NetworkFile file;
    try (var progress = new Progress(spec.commandLine().getErr())) {
      file = network.up(UpCommand.USUAL_ORGANIZATIONS, OptionalInt.empty(), progress);
    }
    new Story(file, network.chain(), out).tell();
    out.println();
    out.println("All of it took " + Stopwatch.sinceThisCommandBegan() + ".");
    if (keep) {
      out.println();
      try (var progress = new Progress(spec.commandLine().getErr())) {
        new DemoData(file).furnish(progress);
      }
    }
  }
}
