package org.baseline.cli;

import java.nio.file.Path;
import org.baseline.localnet.Application;
import org.baseline.localnet.LocalFailure;
import org.baseline.localnet.LocalNetwork;
import picocli.CommandLine.Option;

/** Which local network a command is about. */
final class DataOption {
  @Option(
      names = "--data",
      paramLabel = "DIR",
      description = "The network's folder (default: .baseline beside the baseline script).")
  Path folder = Path.of(System.getProperty("baseline.home", ""), ".baseline");

  LocalNetwork network() {
    return new LocalNetwork(folder, Application.built());
  }

  LocalNetwork existingNetwork() {
    LocalNetwork network = network();
    if (!network.exists()) {
      throw new LocalFailure(
          "there is no network in " + network.folder() + ": start one with 'baseline up'");
    }
    return network;
  }
}
