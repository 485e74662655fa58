package org.baseline.localnet;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import org.junit.jupiter.api.Test;

class NatsServerTest {
  @Test
  void serverHasJetStreamAndFollowsItsConfiguration() throws IOException {
    try (var nats = NatsServer.start("authorization { user: a, password: b }");
        var socket = new Socket(Ports.LOOPBACK, nats.port())) {
      var reader = new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8));

      assertThat(reader.readLine())
          .contains("\"jetstream\":true", "\"auth_required\":true", "\"host\":\"127.0.0.1\"");
    }
  }

  @Test
  void serverThatStopsAtOnceIsReportedWithItsLog() {
    assertThatThrownBy(() -> NatsServer.start("no_such_option: 1"))
        .hasMessageContainingAll("nats did not start", "no_such_option");
  }

  @Test
  void portThatWasTakenMeanwhileIsNamed() throws IOException {
    try (var nats = NatsServer.start()) {
      nats.stop();
      try (var _ = new ServerSocket(nats.port(), 1, InetAddress.getByName(Ports.LOOPBACK))) {
        assertThatThrownBy(nats::ensureRunning).hasMessageContaining("port " + nats.port());
      }
    }
  }
}
