package org.baseline.localnet;

import java.net.Inet4Address;
import java.net.InetSocketAddress;
import java.nio.file.Path;

/** A node that has this JVM's environment and terminal, and ends with it. */
public record ForegroundNode(InetSocketAddress address) {
  public static ForegroundNode on(String host, int port) {
    Ports.check(port);
    try {
      return new ForegroundNode(new InetSocketAddress(Inet4Address.ofLiteral(host), port));
    } catch (IllegalArgumentException e) {
      throw new LocalFailure("'" + host + "' is not an IPv4 address such as 127.0.0.1", e);
    }
  }

  public String url() {
    return "http://" + address.getHostString() + ":" + address.getPort();
  }

  /** Returns the node's exit status. */
  public int run(Application application) {
    if (!Ports.isFree(address)) {
      throw new LocalFailure(
          "cannot listen on %s: port %d is taken, or the address is not this machine's"
              .formatted(address.getHostString(), address.getPort()));
    }
    Path work = Disk.scratch("node");
    Leash.hold(() -> Disk.delete(work));
    ProcessBuilder node = application.process(work, address.getHostString(), address.getPort());
    try {
      return Leash.launch(node.inheritIO(), "TERM").waitFor();
    } catch (InterruptedException e) {
      throw LocalFailure.interrupted(e);
    }
  }
}
