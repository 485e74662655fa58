package org.baseline.system.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.function.BinaryOperator;
import org.baseline.localnet.ApiClient;
import org.baseline.platform.Json;
import tools.jackson.databind.JsonNode;

/**
 * An RPC provider on loopback that passes on the test chain's answers, unless a test has it lie.
 */
public final class MirrorRpc {
  private static final BinaryOperator<JsonNode> HONEST = (_, answer) -> answer;

  private final HttpServer server;
  private final ApiClient chain;
  private volatile BinaryOperator<JsonNode> tampering = HONEST;

  public MirrorRpc(String chainUrl) {
    chain = new ApiClient(chainUrl);
    try {
      server = HttpServer.create(new InetSocketAddress(InetAddress.ofLiteral("127.0.0.1"), 0), 0);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    server.createContext("/", this::answer);
    // Its thread takes after the one that starts it, and must not keep the JVM alive.
    Thread.ofPlatform().daemon().start(server::start);
  }

  public String url() {
    return "http://127.0.0.1:" + server.getAddress().getPort();
  }

  /** From now on it answers what this makes of a request and of the true answer. */
  public void tamper(BinaryOperator<JsonNode> change) {
    tampering = change;
  }

  /** From now on it holds each true answer back for this long. */
  public void slowDown(Duration delay) {
    tamper(
        (_, answer) -> {
          try {
            Thread.sleep(delay);
          } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
          }
          return answer;
        });
  }

  public void beHonest() {
    tampering = HONEST;
  }

  private void answer(HttpExchange exchange) throws IOException {
    try (exchange) {
      JsonNode request = Json.MAPPER.readTree(exchange.getRequestBody());
      JsonNode truth = chain.post("/", request.toString()).json();
      byte[] answer = tampering.apply(request, truth).toString().getBytes(UTF_8);
      // Closing sends the answer at once; on a kept connection it would wait for a delayed ACK.
      exchange.getResponseHeaders().add("Connection", "close");
      exchange.sendResponseHeaders(200, answer.length);
      exchange.getResponseBody().write(answer);
    }
  }
}
