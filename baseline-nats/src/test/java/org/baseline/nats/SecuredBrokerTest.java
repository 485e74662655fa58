package org.baseline.nats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.nats.client.Connection;
import io.nats.client.ErrorListener;
import io.nats.client.Nats;
import io.nats.client.Options;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import org.baseline.localnet.SecuredNats;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The shipped server configuration, and the client's side of TLS. */
class SecuredBrokerTest {
  private static final String INBOX = "baseline.inbox.supplier";
  private static final String JOBS = "baseline.jobs.supplier.fast";
  private static final WorkQueue QUEUE =
      new WorkQueue("supplier", Set.of(INBOX, JOBS), 4096, 1, Duration.ofSeconds(10));

  @AutoClose private static SecuredNats nats;
  private static Trust trust;
  private static Login guest;

  @BeforeAll
  static void start(@TempDir Path folder) {
    nats = SecuredNats.start(Path.of("../config/nats-server.conf"), folder);
    trust = Trust.of(nats.certificate());
    guest = new Login("guest", nats.guestPassword());
  }

  @Test
  void guestPublishesToAnInboxAndCanDoNothingElse() throws Exception {
    var address = BrokerAddress.parse(nats.url());
    List<String> errors = new CopyOnWriteArrayList<>();
    try (Broker own = Broker.own(address, new Login("node", nats.nodePassword()), trust);
        Broker partner = Broker.asGuest(address, guest, trust);
        Connection curious = connectAsGuest(errors)) {
      own.declare(QUEUE);

      assertThat(partner.publish(List.of(new Publication(INBOX, new byte[10])))).isEqualTo(1);
      curious.subscribe(INBOX);
      curious.publish("$JS.API.CONSUMER.MSG.NEXT.supplier.workers", curious.createInbox(), null);
      curious.publish(JOBS, new byte[10]);

      await().atMost(Duration.ofSeconds(60)).until(() -> errors.size() == 3);
      assertThat(errors).allMatch(error -> error.startsWith("Permissions Violation"));
      assertThat(own.depth(QUEUE)).isEqualTo(1);
    }
  }

  @Test
  void serverLetsNoOneInWithoutAPassword() {
    var address = BrokerAddress.parse(nats.url());

    assertThatThrownBy(() -> Broker.asGuest(address, null, trust))
        .hasMessageContaining("Authorization Violation");
  }

  @Test
  void certificateFromAnUnknownAuthorityIsNotBelieved() {
    var address = BrokerAddress.parse(nats.url());

    assertThatThrownBy(() -> Broker.asGuest(address, guest, Trust.of(null)))
        .hasMessageContaining("PKIX path");
  }

  @Test
  void certificateForAnotherHostIsNotBelieved() {
    var address = BrokerAddress.parse("tls://localhost:" + nats.server().port());

    assertThatThrownBy(() -> Broker.asGuest(address, guest, trust))
        .hasMessageContaining("No name matching localhost");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "broker:4222",
        "http://broker",
        "nats://user:secret@broker",
        "tls://one,nats://two"
      })
  void addressWithALoginOrOfAnotherKindIsRefused(String text) {
    assertThatThrownBy(() -> BrokerAddress.parse(text))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageNotContaining("secret");
  }

  private static Connection connectAsGuest(List<String> errors) throws Exception {
    return Nats.connect(
        Options.builder()
            .server(nats.url())
            .userInfo(guest.user(), guest.password())
            .sslContext(trust.context())
            .connectionTimeout(Duration.ofSeconds(30))
            .errorListener(
                new ErrorListener() {
                  @Override
                  public void errorOccurred(Connection connection, String error) {
                    errors.add(error);
                  }
                })
            .build());
  }
}
