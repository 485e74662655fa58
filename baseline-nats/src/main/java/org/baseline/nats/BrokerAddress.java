package org.baseline.nats;

import java.net.URI;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The servers of one broker: {@code nats://} or {@code tls://} URLs, separated by commas. */
public record BrokerAddress(List<URI> servers) {
  private static final int MAX_SERVERS = 9;

  /** Refuses a URL that holds a login, since addresses are published and logged. */
  public static BrokerAddress parse(String text) {
    List<URI> servers = Stream.of(text.split(",", -1)).map(String::strip).map(URI::create).toList();
    if (servers.size() > MAX_SERVERS
        || !servers.stream().allMatch(BrokerAddress::isServer)
        || servers.stream().map(URI::getScheme).distinct().count() != 1) {
      throw new IllegalArgumentException(
          "a broker's address is nats://host:port or tls://host:port, with no login in it");
    }
    return new BrokerAddress(servers);
  }

  private static boolean isServer(URI url) {
    return ("nats".equals(url.getScheme()) || "tls".equals(url.getScheme()))
        && url.getHost() != null
        && url.getUserInfo() == null;
  }

  boolean usesTls() {
    return servers.getFirst().getScheme().equals("tls");
  }

  @Override
  public String toString() {
    return servers.stream().map(URI::toString).collect(Collectors.joining(","));
  }
}
