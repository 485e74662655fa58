package org.baseline.system.faults;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Map;
import java.util.function.Function;
import org.baseline.localnet.Anvil;
import org.baseline.localnet.ApiClient;
import org.baseline.platform.Json;
import tools.jackson.databind.JsonNode;

/** Stands between a node and the real chain, and spoils the calls that a test picks. */
final class FaultyRpc implements AutoCloseable {
  /** One JSON-RPC call. A fault answers it with one of these methods. */
  record Call(JsonNode request, Anvil chain) {
    boolean is(String method) {
      return request.path("method").asString().equals(method);
    }

    JsonNode parameter() {
      return request.at("/params/0");
    }

    String forward() {
      return new ApiClient(chain.url()).post("/", request).body();
    }

    String result(Object value) {
      return Json.write(Map.of("jsonrpc", "2.0", "id", request.path("id"), "result", value));
    }

    String error(String message) {
      var error = Map.of("code", -32000, "message", message);
      return Json.write(Map.of("jsonrpc", "2.0", "id", request.path("id"), "error", error));
    }
  }

  /** In place of an answer: the connection breaks. */
  static final String SILENCE = "";

  private final Anvil chain;
  private final HttpServer server;
  private volatile Function<Call, String> behaviour = Call::forward;

  FaultyRpc(Anvil chain) throws IOException {
    this.chain = chain;
    server = HttpServer.create(new InetSocketAddress(InetAddress.ofLiteral("127.0.0.1"), 0), 0);
    server.setExecutor(Thread::startVirtualThread);
    server.createContext("/", this::answer);
    server.start();
  }

  String url() {
    return "http://127.0.0.1:" + server.getAddress().getPort();
  }

  void answerWith(Function<Call, String> fault) {
    behaviour = fault;
  }

  void spoil(String method, Function<Call, String> fault) {
    behaviour = call -> call.is(method) ? fault.apply(call) : call.forward();
  }

  void mend() {
    behaviour = Call::forward;
  }

  @Override
  public void close() {
    server.stop(0);
  }

  private void answer(HttpExchange exchange) throws IOException {
    try (exchange) {
      JsonNode request = Json.MAPPER.readTree(exchange.getRequestBody().readAllBytes());
      byte[] answer = behaviour.apply(new Call(request, chain)).getBytes(UTF_8);
      if (answer.length > 0) {
        exchange.sendResponseHeaders(200, answer.length);
        exchange.getResponseBody().write(answer);
      }
    }
  }
}
