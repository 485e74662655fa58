package org.baseline.localnet;

import java.io.BufferedReader;
import java.io.IOException;
import java.net.Inet4Address;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.function.Consumer;

/** A node that has this JVM's environment, and ends with it. */
public record ForegroundNode(InetSocketAddress address) {
  public static ForegroundNode on(String host, int port) {
    Ports.check(port);
    InetSocketAddress address;
    try {
      address = new InetSocketAddress(Inet4Address.ofLiteral(host), port);
    } catch (IllegalArgumentException e) {
      throw new LocalFailure("'" + host + "' is not an IPv4 address such as 127.0.0.1", e);
    }
    if (!Ports.isFree(address)) {
      throw new LocalFailure(
          "cannot listen on %s: port %d is taken, or the address is not this machine's"
              .formatted(address.getHostString(), address.getPort()));
    }
    return new ForegroundNode(address);
  }

  public String url() {
    return "http://" + address.getHostString() + ":" + address.getPort();
  }

  /** Returns the node's exit status. */
  public int run(Application application, Consumer<String> log) {
    Path work = Disk.scratch("node");
    Leash.hold(() -> Disk.delete(work));
    ProcessBuilder node = application.process(work, address.getHostString(), address.getPort());
    Process process = Leash.launch(node.redirectErrorStream(true), "TERM");
    try (var output = process.inputReader()) {
      relay(output, log);
      return process.waitFor();
    } catch (IOException e) {
      throw new LocalFailure("cannot read the node's log: " + e, e);
    } catch (InterruptedException e) {
      throw LocalFailure.interrupted(e);
    }
  }

  private static void relay(BufferedReader output, Consumer<String> log) throws IOException {
    var deployment = new Deployment();
    for (String line = output.readLine(); line != null; line = output.readLine()) {
      log.accept(line);
      if (deployment.failsWith(line)) {
        throw new LocalFailure("the node did not start; the log above has the cause");
      }
    }
  }
}
