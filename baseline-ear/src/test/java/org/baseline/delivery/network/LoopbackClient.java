package org.baseline.delivery.network;

import java.time.Duration;

/** The node's own client, for a test that calls a connector's parts with no node. */
public final class LoopbackClient {
  private LoopbackClient() {}

  public static SystemClient create() {
    return new SystemClient(AllowedHosts.parse("127.0.0.1"), Duration.ofMinutes(1));
  }
}
