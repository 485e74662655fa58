package org.baseline.system;

import java.nio.file.Path;
import java.util.Map;
import org.baseline.localnet.Node;
import org.baseline.localnet.SecuredNats;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;

/** A carrier runs its own NATS server, with passwords and TLS, and works with the buyer. */
class OwnBrokerIT {
  @AutoClose private static SecuredNats nats;
  @AutoClose private static Node node;
  private static Party buyer;
  private static Party carrier;
  private static Flow workflow;
  private static String statusWithoutBroker;

  @BeforeAll
  static void carrierStartsBeforeItsBrokerAndJoins(@TempDir Path folder) {
    nats = SecuredNats.start(Path.of("../config/nats-server.conf"), folder);
    nats.server().stop();
    var settings =
        Map.of(
            "BASELINE_NATS_URL", nats.url(),
            "BASELINE_NATS_USER", "node",
            "BASELINE_NATS_PASSWORD", nats.nodePassword(),
            "BASELINE_NATS_GUEST_USER", "guest",
            "BASELINE_NATS_GUEST_PASSWORD", nats.guestPassword(),
            "BASELINE_NATS_CA_FILE", nats.certificate().toString());
    node = TestNetwork.provision("carrier").with(settings);
    node.launch();
  }
}
