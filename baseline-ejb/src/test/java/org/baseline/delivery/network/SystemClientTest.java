package org.baseline.delivery.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import okhttp3.Request;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Against a server that the test starts on loopback. */
class SystemClientTest {
  private static final Duration PATIENCE = Duration.ofMinutes(1);

  private final List<String> calls = new CopyOnWriteArrayList<>();
  private HttpServer server;

  @AfterEach
  void stop() {
    server.stop(0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"127.0.0.1", "localhost"})
  void unlistedLoopbackIsNeverConnectedTo(String host) throws IOException {
    serve(exchange -> answer(exchange, 200, 2));

    assertThatThrownBy(() -> client("erp.internal", PATIENCE).send(get(host)))
        .isInstanceOf(IOException.class)
        .hasMessageContaining("baseline.delivery.allowed-hosts");
    assertThat(calls).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"127.0.0.1, 127.0.0.1", "127.0.0.0/8, localhost", "localhost, localhost"})
  void listedLoopbackIsReached(String list, String host) throws IOException {
    serve(exchange -> answer(exchange, 200, SystemClient.MAX_ANSWER_BYTES));

    assertThat(client(list, PATIENCE).send(get(host)).body())
        .hasSize(SystemClient.MAX_ANSWER_BYTES);
  }

  @Test
  void redirectIsNotFollowed() throws IOException {
    serve(
        exchange -> {
          exchange.getResponseHeaders().add("Location", "/elsewhere");
          answer(exchange, 307, 1);
        });

    assertThat(client("127.0.0.1", PATIENCE).send(get("127.0.0.1")).status()).isEqualTo(307);
    assertThat(calls).containsExactly("/");
  }

  @Test
  void answerPastTheLimitIsRefused() throws IOException {
    serve(exchange -> answer(exchange, 200, SystemClient.MAX_ANSWER_BYTES + 1));

    assertThatThrownBy(() -> client("127.0.0.1", PATIENCE).send(get("127.0.0.1")))
        .hasMessageContaining("longer than");
  }

  @Test
  void answerThatNeverEndsIsGivenUp() throws IOException {
    serve(exchange -> exchange.sendResponseHeaders(200, 10));

    assertThatThrownBy(() -> client("127.0.0.1", Duration.ofMillis(200)).send(get("127.0.0.1")))
        .isInstanceOf(InterruptedIOException.class);
  }

  private void serve(HttpHandler handler) throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.ofLiteral("127.0.0.1"), 0), 0);
    server.createContext(
        "/",
        exchange -> {
          calls.add(exchange.getRequestURI().getPath());
          handler.handle(exchange);
        });
    server.start();
  }

  private static void answer(HttpExchange exchange, int status, int length) throws IOException {
    try (exchange) {
      exchange.sendResponseHeaders(status, length);
      exchange.getResponseBody().write(new byte[length]);
    }
  }

  private static SystemClient client(String allowed, Duration timeout) {
    return new SystemClient(AllowedHosts.parse(allowed), timeout);
  }

  private Request get(String host) {
    return new Request.Builder()
        .url("http://" + host + ":" + server.getAddress().getPort())
        .build();
  }
}
