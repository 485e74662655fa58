package org.baseline.compatibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.baseline.compatibility.Waiting.eventually;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.baseline.localnet.Documents;
import org.baseline.localnet.Member;
import org.baseline.localnet.Node;
import tools.jackson.databind.JsonNode;

/**
 * A system that a release cannot deliver to: one record waits for a retry, one is a dead letter,
 * and others wait behind each.
 */
final class StalledWebhook implements AutoCloseable {
  private static final int GONE = 1;
  private static final int BUSY = 3;

  private final List<Integer> taken = new CopyOnWriteArrayList<>();
  private final List<String> instanceIds = new CopyOnWriteArrayList<>();
  private final HttpServer server =
      HttpServer.create(new InetSocketAddress(InetAddress.ofLiteral("127.0.0.1"), 0), 0);
  private final Member owner;
  private final String system;
  private volatile boolean mended;

  StalledWebhook(Member owner, String workgroupId) throws IOException {
    this.owner = owner;
    server.createContext("/", this::answer);
    server.start();
    String systems = "/workgroups/" + workgroupId + "/systems";
    String url = "http://127.0.0.1:" + server.getAddress().getPort();
    system =
        systems
            + "/"
            + owner
                .api()
                .post(systems, Map.of("name", "ERP", "type", "webhook", "endpoint_url", url))
                .expect(201)
                .id();
  }

  void stall(Workflows workflows, Member partner) {
    for (int first : List.of(GONE, BUSY)) {
      var instance = Instance.open("undelivered", workflows.readings(), owner, partner);
      instanceIds.add(instance.id());
      instance.agree(owner, "reading", first);
      instance.agree(owner, "reading", first + 1);
      instance.awaitExecutions(List.of("final", "final"));
    }
    eventually(() -> assertThat(owner.api().get("/dead-letters").expect(200).list()).hasSize(1));
  }

  void assertGoesOn(Node upgraded) {
    mended = true;
    // The release's pauses have grown to minutes by now.
    Sql.on(upgraded, "update jobs set due_at = now() where type = 'deliver-record'");
    eventually(() -> assertThat(taken).containsExactly(BUSY, BUSY + 1));
    String letter =
        owner.api().get("/dead-letters").expect(200).list().getFirst().path("id").asString();
    owner.api().post("/dead-letters/" + letter + "/replay").expect(204);
    eventually(() -> assertThat(taken).containsExactly(BUSY, BUSY + 1, GONE, GONE + 1));
    owner.api().delete(system).expect(204);
  }

  private void answer(HttpExchange exchange) throws IOException {
    try (exchange) {
      JsonNode data = Documents.JSON.readTree(exchange.getRequestBody()).path("data");
      int quantity = data.at("/record/quantity").asInt();
      boolean watched = instanceIds.contains(data.path("instance_id").asString());
      boolean takes = mended || !watched;
      if (takes && watched) {
        taken.add(quantity);
      }
      exchange.sendResponseHeaders(takes ? 204 : quantity == GONE ? 410 : 503, -1);
    }
  }

  @Override
  public void close() {
    server.stop(0);
  }
}
