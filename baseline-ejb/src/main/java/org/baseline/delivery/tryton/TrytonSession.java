package org.baseline.delivery.tryton;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import okhttp3.HttpUrl;
import okhttp3.MediaType;
import okhttp3.Request;
import okhttp3.RequestBody;
import org.baseline.delivery.SystemLogin;
import org.baseline.delivery.network.SystemClient;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.Json;
import org.baseline.platform.Refusal;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;

/**
 * Calls to one database as one user, until a deadline. Each call is a transaction of its own there.
 * What Tryton refuses in words is a {@link Refusal}, and any other failure an {@link IOException}.
 */
record TrytonSession(SystemClient client, HttpUrl database, Ticket ticket, Instant deadline) {
  private static final MediaType JSON = MediaType.get("application/json");
  private static final Ticket NONE = new Ticket("", Json.MAPPER.createObjectNode());

  /** What a login gives. The context has the user's company. */
  record Ticket(String authorization, JsonNode context) {
    @Override
    public String toString() {
      return "a Tryton session";
    }
  }

  /** The password is wrong, or the session has ended. */
  static final class Unauthorized extends IOException {
    Unauthorized() {
      super("Tryton refused the login");
    }
  }

  static Ticket logIn(
      SystemClient client, HttpUrl database, SystemLogin.Password login, Instant deadline)
      throws IOException {
    JsonNode granted =
        new TrytonSession(client, database, NONE, deadline)
            .send(
                "common.db.login", List.of(login.username(), Map.of("password", login.password())));
    String session =
        "%s:%d:%s"
            .formatted(login.username(), granted.path(0).asInt(0), granted.path(1).asString(""));
    var ticket =
        new Ticket(
            "Session " + Base64.getEncoder().encodeToString(session.getBytes(UTF_8)),
            NONE.context());
    return new Ticket(
        ticket.authorization(),
        new TrytonSession(client, database, ticket, deadline)
            .call("res.user.get_preferences", true));
  }

  /** A model's method, such as {@code sale.sale.quote}. */
  JsonNode call(String method, Object... arguments) throws IOException {
    return send(
        "model." + method,
        Stream.concat(Stream.of(arguments), Stream.of(ticket.context())).toList());
  }

  /** In the order of their ids. The fields are given with spaces between them. */
  List<JsonNode> search(String model, String fields, List<?>... domain) throws IOException {
    return searchFirst(null, model, fields, domain);
  }

  List<JsonNode> searchFirst(
      @Nullable Integer limit, String model, String fields, List<?>... domain) throws IOException {
    JsonNode most = Json.MAPPER.valueToTree(limit);
    return call(
            model + ".search_read",
            List.of(domain),
            0,
            most,
            List.of(List.of("id", "ASC")),
            fields.split(" ", -1))
        .valueStream()
        .toList();
  }

  static List<Object> is(String field, Object value) {
    return List.of(field, "=", value);
  }

  private JsonNode send(String method, List<?> parameters) throws IOException {
    byte[] body =
        Json.MAPPER.writeValueAsBytes(Map.of("id", 1, "method", method, "params", parameters));
    var request = new Request.Builder().url(database).post(RequestBody.create(body, JSON));
    if (!ticket.equals(NONE)) {
      request.header("Authorization", ticket.authorization());
    }
    SystemClient.Answer answer = client.ask(request.build(), deadline);
    if (answer.status() == 401 || answer.status() == 403) {
      throw new Unauthorized();
    }
    if (!answer.isSuccess()) {
      throw new IOException("Tryton answered " + method + " with status " + answer.status());
    }
    JsonNode reply;
    try {
      reply = Json.MAPPER.readTree(answer.body());
    } catch (JacksonException e) {
      throw new IOException("the answer to " + method + " is not JSON-RPC", e);
    }
    if (reply.has("result")) {
      return reply.get("result");
    }
    String failure = reply.at("/error/0").asString("");
    if (failure.equals("UserError") || failure.equals("UserWarning")) {
      throw new Refusal(
          ErrorCode.INVALID,
          "Tryton says: "
              + reply.at(failure.equals("UserError") ? "/error/1/0" : "/error/1/1").asString(""));
    }
    throw new IOException("Tryton failed at " + method + ": " + failure);
  }
}
