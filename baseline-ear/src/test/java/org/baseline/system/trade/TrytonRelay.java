package org.baseline.system.trade;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.concurrent.CompletableFuture;
import org.baseline.localnet.ApiClient;
import org.baseline.localnet.Reply;
import org.baseline.platform.Json;
import tools.jackson.databind.JsonNode;

/**
 * Stands between a node and Tryton, to strike when Tryton has done a call and the node has not
 * heard.
 */
final class TrytonRelay implements AutoCloseable {
  private final HttpServer server;
  private final String database;
  private volatile String method = "";
  private volatile Runnable fault = () -> {};

  TrytonRelay(String database) throws IOException {
    this.database = database;
    server = HttpServer.create(new InetSocketAddress(InetAddress.ofLiteral("127.0.0.1"), 0), 0);
    server.createContext("/", this::relay);
    server.start();
  }

  String url() {
    return "http://127.0.0.1:" + server.getAddress().getPort() + "/erp";
  }

  /** Done when it has struck, which it does once. */
  CompletableFuture<Void> after(String called, Runnable action) {
    var struck = new CompletableFuture<Void>();
    fault =
        () -> {
          method = "";
          action.run();
          struck.complete(null);
        };
    method = called;
    return struck;
  }

  private void relay(HttpExchange exchange) throws IOException {
    try (exchange) {
      JsonNode call = Json.MAPPER.readTree(exchange.getRequestBody());
      String login = exchange.getRequestHeaders().getFirst("Authorization");
      var tryton = new ApiClient(database);
      Reply reply =
          (login == null ? tryton : tryton.withHeader("Authorization", login)).post("/", call);
      if (call.path("method").asString().equals(method)) {
        fault.run();
      }
      exchange.sendResponseHeaders(reply.status(), 0);
      exchange.getResponseBody().write(reply.body().getBytes(UTF_8));
    }
  }

  @Override
  public void close() {
    server.stop(0);
  }
}
