package org.baseline.claims.engine;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Set;
import org.baseline.chain.rpc.Archive;
import org.baseline.chain.rpc.Evm;
import org.baseline.claims.model.Claim;
import org.baseline.claims.model.ClaimReader;
import org.baseline.claims.predicates.PredicateRegistry;
import org.baseline.platform.Json;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** A provider on loopback with the one block of the example in docs/claims-encoding.md. */
public final class ExampleChain implements AutoCloseable {
  static final String MANUAL = read(Path.of("../docs/claims-encoding.md"));

  private static final Map<String, Object> ANSWERS =
      Map.of(
          "eth_getBalance",
          "0x3e8",
          "eth_getBlockByNumber",
          Map.of("number", "0x7", "hash", "0x" + "ab".repeat(32), "timestamp", "0x697e9780"));

  private final HttpServer server;
  private final Evm evm;

  ExampleChain() throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.ofLiteral("127.0.0.1"), 0), 0);
    server.createContext(
        "/",
        exchange -> {
          try (exchange) {
            String method =
                Json.MAPPER.readTree(exchange.getRequestBody()).path("method").asString();
            exchange.sendResponseHeaders(200, 0);
            exchange
                .getResponseBody()
                .write(Json.MAPPER.writeValueAsBytes(Map.of("result", ANSWERS.get(method))));
          }
        });
    server.start();
    evm = new Evm(URI.create("http://127.0.0.1:" + server.getAddress().getPort()));
  }

  public static ObjectNode submission() {
    return Json.tree(MANUAL.split("```(json)?", -1)[1]).asObject();
  }

  public static Claim claim(JsonNode submission) {
    return ClaimReader.read(submission, PredicateRegistry.CURRENT, Set.of("local"));
  }

  static Evaluation evaluate() throws IOException {
    return evaluate(new Budget(10, Duration.ofMinutes(2)));
  }

  static Evaluation evaluate(Budget budget) throws IOException {
    try (var chain = new ExampleChain()) {
      var source = new Source(new Archive(chain.evm, 1, budget::spend), 31337, 7);
      return Evaluation.of(claim(submission()), PredicateRegistry.CURRENT, source);
    }
  }

  @Override
  public void close() {
    evm.close();
    server.stop(0);
  }

  private static String read(Path page) {
    try {
      return Files.readString(page);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
