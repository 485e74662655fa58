package org.baseline.system.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.standardwebhooks.Webhook;
import com.standardwebhooks.exceptions.EmptyWebhookSecretException;
import com.standardwebhooks.exceptions.WebhookVerificationException;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.http.HttpHeaders;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executors;
import java.util.function.Function;
import org.baseline.localnet.Reply;
import org.baseline.platform.Json;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** A company's own system, on loopback. Like a real one, it checks the login and the signature. */
public final class Erp implements AutoCloseable {
  /** One attempt at a delivery, and the status that it was given. */
  public record Call(String webhookId, String body, int status) {
    public JsonNode data() {
      return Json.tree(body).path("data");
    }

    public String type() {
      return Json.tree(body).path("type").asString();
    }
  }

  public final String token = UUID.randomUUID().toString();
  final List<Call> calls = new CopyOnWriteArrayList<>();
  public volatile Function<JsonNode, Integer> statusFor = _ -> 204;
  public volatile @Nullable String retryAfter;
  public volatile String schemas = "[]";
  public volatile String signingSecret = "";

  private final HttpServer server;

  public Erp() {
    try {
      server = HttpServer.create(new InetSocketAddress(InetAddress.ofLiteral("127.0.0.1"), 0), 0);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    server.createContext("/erp", this::answer);
    server.setExecutor(Executors.newVirtualThreadPerTaskExecutor());
    server.start();
  }

  public String url() {
    return "http://127.0.0.1:" + server.getAddress().getPort() + "/erp";
  }

  public Map<String, Object> description() {
    return Map.of(
        "name",
        "ERP",
        "type",
        "webhook",
        "endpoint_url",
        url(),
        "path",
        "/records",
        "auth",
        Map.of("token", token));
  }

  /** Returns the path of the new system. */
  public String connect(Party party, String workgroupId) {
    return connect(party, workgroupId, Map.of());
  }

  /** The same, with further fields. */
  public String connect(Party party, String workgroupId, Map<String, Object> more) {
    var description = new HashMap<>(description());
    description.putAll(more);
    String systems = "/workgroups/" + workgroupId + "/systems";
    Reply created = party.api().post(systems, description).expect(201);
    signingSecret = created.text("signing_secret");
    return systems + "/" + created.id();
  }

  public List<Call> callsFor(Flow instance) {
    return calls.stream()
        .filter(call -> call.data().path("instance_id").asString().equals(instance.id()))
        .toList();
  }

  public List<String> typesFor(Flow instance) {
    return callsFor(instance).stream().map(Call::type).toList();
  }

  /** The "quantity" of each record of the instance that it has taken, in order. */
  public List<Integer> taken(Flow instance) {
    return callsFor(instance).stream()
        .filter(call -> call.status() == 204)
        .map(call -> quantityIn(call.data()))
        .toList();
  }

  public static int quantityIn(JsonNode data) {
    return data.at("/record/quantity").asInt();
  }

  private void answer(HttpExchange exchange) throws IOException {
    try (exchange) {
      String request = exchange.getRequestMethod() + " " + exchange.getRequestURI();
      if (!("Bearer " + token).equals(exchange.getRequestHeaders().getFirst("Authorization"))) {
        exchange.sendResponseHeaders(401, -1);
      } else if (request.equals("GET /erp/schemas")) {
        exchange.sendResponseHeaders(200, 0);
        exchange.getResponseBody().write(schemas.getBytes(UTF_8));
      } else {
        exchange.sendResponseHeaders(
            request.equals("POST /erp/records") ? receive(exchange) : 405, -1);
      }
    }
  }

  private int receive(HttpExchange exchange) throws IOException {
    String body = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
    var headers = HttpHeaders.of(exchange.getRequestHeaders(), (_, _) -> true);
    try {
      new Webhook(signingSecret).verify(body, headers);
    } catch (WebhookVerificationException | EmptyWebhookSecretException e) {
      return 400;
    }
    int status = statusFor.apply(Json.tree(body).path("data"));
    calls.add(new Call(headers.firstValue("webhook-id").orElseThrow(), body, status));
    Optional.ofNullable(retryAfter)
        .ifPresent(value -> exchange.getResponseHeaders().set("Retry-After", value));
    return status;
  }

  @Override
  public void close() {
    server.stop(0);
  }
}
