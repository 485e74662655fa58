package org.baseline.bench;

import org.baseline.localnet.Application;
import org.baseline.localnet.Disk;
import org.baseline.localnet.Leash;
import org.baseline.localnet.LocalNetwork;

/** A benchmark's own network, whose folder is deleted when the command ends. */
final class ScratchNetwork {
  private ScratchNetwork() {}

  /** Nothing in it has been started. */
  static LocalNetwork create() {
    var network = new LocalNetwork(Disk.scratch("bench"), Application.built());
    Leash.hold(() -> Disk.delete(network.folder()));
    return network;
  }
}
