package org.baseline.localnet;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Path;
import java.util.Optional;

/** A NATS server with JetStream on disk. */
public final class NatsServer extends Server {
  private static final int GREETING_LIMIT_MILLIS = 2000;

  private final String configuration;

  private NatsServer(String configuration) {
    super("nats");
    this.configuration = configuration;
  }

  NatsServer(Path folder) {
    super("nats", folder);
    this.configuration = "";
  }

  /** A new server, open to all on this machine, that is gone once closed. */
  public static NatsServer start() {
    return start("");
  }

  /**
   * The same with the text of a configuration file, for users and TLS. The address, the port and
   * JetStream's folder are not for it to set.
   */
  public static NatsServer start(String configuration) {
    var nats = new NatsServer(configuration);
    nats.ensureRunning();
    return nats;
  }

  @Override
  public String url() {
    return "nats://" + Ports.LOOPBACK + ":" + port();
  }

  @Override
  ProcessBuilder prepare() {
    String listen = "listen: \"" + Ports.LOOPBACK + ":" + port() + "\"\n";
    Path file = Disk.write(folder().resolve("nats.conf"), listen + configuration + "\n");
    return new ProcessBuilder(
        Tools.natsServer().toString(),
        "--config=" + file,
        "--jetstream",
        "--store_dir=" + folder().resolve("data"));
  }

  @Override
  public Optional<String> obstacle() {
    try (var socket = new Socket(InetAddress.ofLiteral(Ports.LOOPBACK), port())) {
      socket.setSoTimeout(GREETING_LIMIT_MILLIS);
      String greeting = new String(socket.getInputStream().readNBytes(4), US_ASCII);
      return greeting.equals("INFO") ? Optional.empty() : Optional.of("it sends no greeting");
    } catch (IOException e) {
      return Optional.of(e.toString());
    }
  }
}
