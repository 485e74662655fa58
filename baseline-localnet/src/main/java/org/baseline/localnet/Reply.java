package org.baseline.localnet;

import java.net.http.HttpHeaders;
import java.util.List;
import java.util.Optional;
import tools.jackson.databind.JsonNode;

/**
 * An HTTP answer.
 *
 * @param request the method and address that it answers
 */
public record Reply(String request, int status, HttpHeaders headers, String body) {
  /** This reply, provided that it has the status. */
  public Reply expect(int expected) {
    if (status != expected) {
      throw new LocalFailure("expected " + expected + ", but " + this);
    }
    return this;
  }

  public JsonNode json() {
    return Documents.JSON.readTree(body);
  }

  /** The elements of a body that is an array. */
  public List<JsonNode> list() {
    return json().asArray().valueStream().toList();
  }

  /** A field that the body must have, as text. */
  public String text(String field) {
    JsonNode value = json().path(field);
    if (value.isMissingNode() || value.isNull()) {
      throw new LocalFailure("expected the field " + field + ", but " + this);
    }
    return value.asString();
  }

  /** A failure of the node's own is found in its log by the request's id, which the body has. */
  public String complaint() {
    return (status != 500 && body.startsWith("{")) ? text("message") : toString();
  }

  public String id() {
    return text("id");
  }

  public Optional<String> header(String name) {
    return headers.firstValue(name);
  }

  @Override
  public String toString() {
    return (request + " answered " + status + " " + body).strip();
  }
}
