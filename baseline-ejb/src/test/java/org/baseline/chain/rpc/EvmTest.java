package org.baseline.chain.rpc;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** A provider that fails in several ways, behind a URL that holds an API key. */
class EvmTest {
  private static final String API_KEY = "key-of-the-provider";

  private final HttpServer provider;
  private final Evm evm;

  EvmTest() throws IOException {
    provider = HttpServer.create(new InetSocketAddress(InetAddress.ofLiteral("127.0.0.1"), 0), 0);
    provider.start();
    evm =
        new Evm(
            URI.create("http://127.0.0.1:" + provider.getAddress().getPort() + "/v3/" + API_KEY));
  }

  @AfterEach
  void stop() {
    evm.close();
    provider.stop(0);
  }

  @Test
  void unreachableProvider() {
    provider.stop(0);
    assertUnavailable("cannot be reached");
  }

  @Test
  void errorPageThatQuotesTheUrl() {
    answer(502, "no upstream for /v3/" + API_KEY);
    assertUnavailable("HTTP 502");
  }

  @Test
  void answerThatIsNotJson() {
    answer(200, API_KEY + " is unknown");
    assertUnavailable("not JSON-RPC");
  }

  @Test
  void answerWithNeitherResultNorError() {
    answer(200, "{}");
    assertUnavailable("not JSON-RPC");
  }

  @Test
  void errorThatQuotesTheKey() {
    answer(
        200,
        "{\"id\":1,\"error\":{\"code\":-32005,\"message\":\"" + API_KEY + " is over quota\"}}");
    assertUnavailable("is over quota");
  }

  private void assertUnavailable(String reason) {
    assertThatExceptionOfType(ChainUnavailable.class)
        .isThrownBy(evm::chainId)
        .withMessageContaining(reason)
        .withNoCause()
        .satisfies(failure -> assertThat(failure.getMessage()).doesNotContain(API_KEY));
  }

  private void answer(int status, String body) {
    provider.createContext(
        "/",
        exchange -> {
          try (exchange) {
            exchange.sendResponseHeaders(status, 0);
            exchange.getResponseBody().write(body.getBytes(UTF_8));
          }
        });
  }
}
