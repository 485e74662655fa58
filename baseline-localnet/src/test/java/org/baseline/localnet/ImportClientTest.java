package org.baseline.localnet;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import org.junit.jupiter.api.Test;

class ImportClientTest {
  @Test
  void failureOfTheNodeNamesTheRequestToLookUpInItsLog() throws IOException {
    byte[] body = "{\"message\": \"the node failed\", \"request_id\": \"r-17\"}".getBytes(UTF_8);
    HttpServer node = HttpServer.create(new InetSocketAddress(Ports.LOOPBACK, 0), 0);
    node.createContext(
        "/",
        exchange -> {
          try (exchange) {
            exchange.sendResponseHeaders(500, body.length);
            exchange.getResponseBody().write(body);
          }
        });
    node.start();
    try {
      var api = new ApiClient("http://" + Ports.LOOPBACK + ":" + node.getAddress().getPort());

      assertThatThrownBy(() -> new ImportClient(api).problems("any"))
          .isInstanceOf(LocalFailure.class)
          .hasMessageContainingAll("/imports/any/problems", "the node failed", "r-17");
    } finally {
      node.stop(0);
    }
  }
}
