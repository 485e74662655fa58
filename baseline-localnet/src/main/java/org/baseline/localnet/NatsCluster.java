package org.baseline.localnet;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** NATS servers that form one JetStream cluster, and are gone once closed. */
public record NatsCluster(List<NatsServer> servers) implements AutoCloseable {
  public static NatsCluster start(int size) {
    List<String> peers =
        Stream.generate(() -> Ports.LOOPBACK + ":" + Ports.free()).limit(size).toList();
    String routes =
        peers.stream().map("\"nats://%s\""::formatted).collect(Collectors.joining(", "));
    return new NatsCluster(
        IntStream.range(0, size)
            .mapToObj(i -> NatsServer.start(configuration(i, peers.get(i), routes)))
            .toList());
  }

  private static String configuration(int number, String address, String routes) {
    return """
    server_name: server-%d
    cluster {name: baseline, listen: "%s", routes: [%s]}
    """
        .formatted(number, address, routes);
  }

  public String url() {
    return servers.stream().map(NatsServer::url).collect(Collectors.joining(","));
  }

  @Override
  public void close() {
    servers.forEach(NatsServer::close);
  }
}
