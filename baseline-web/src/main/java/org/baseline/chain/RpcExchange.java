package org.baseline.chain;

import static org.baseline.chain.RpcError.Kind.FORBIDDEN;
import static org.baseline.chain.RpcError.Kind.INTERNAL_ERROR;
import static org.baseline.chain.RpcError.Kind.INVALID_PARAMS;
import static org.baseline.chain.RpcError.Kind.INVALID_REQUEST;
import static org.baseline.chain.RpcError.Kind.PARSE_ERROR;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.baseline.api.json.JsonBodies;
import org.baseline.chain.rpc.ChainUnavailable;
import org.baseline.chain.rpc.Reverted;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.Json;
import org.baseline.platform.Refusal;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.NullNode;

/** The envelope of JSON-RPC 2.0: single calls, notifications and batches. */
record RpcExchange(BiFunction<String, RpcParameters, Object> methods) {
  private static final Logger LOG = Logger.getLogger(RpcExchange.class.getName());
  private static final int LARGEST_BATCH = 100;

  /** Empty when the body holds only notifications. */
  Optional<JsonNode> answer(byte[] body) {
    JsonNode request;
    try {
      request = JsonBodies.parse(body, ErrorCode.BAD_REQUEST);
    } catch (Refusal unreadable) {
      return failure(NullNode.instance, PARSE_ERROR.because(messageOf(unreadable)));
    }
    if (!request.isArray()) {
      return answerOne(request);
    }
    if (request.isEmpty() || request.size() > LARGEST_BATCH) {
      return failure(
          NullNode.instance,
          INVALID_REQUEST.because("a batch has from 1 to " + LARGEST_BATCH + " calls"));
    }
    List<JsonNode> answers =
        request.valueStream().map(this::answerOne).flatMap(Optional::stream).toList();
    return answers.isEmpty()
        ? Optional.empty()
        : Optional.of(Json.MAPPER.createArrayNode().addAll(answers));
  }

  private Optional<JsonNode> answerOne(JsonNode request) {
    JsonNode id = request.path("id");
    Optional<String> flaw = flawOf(request);
    if (flaw.isPresent()) {
      return failure(isId(id) ? id : NullNode.instance, INVALID_REQUEST.because(flaw.get()));
    }
    Optional<JsonNode> answer;
    try {
      Object result = methods.apply(request.path("method").stringValue(), parametersOf(request));
      answer = response(id, "result", Json.MAPPER.valueToTree(result));
    } catch (RuntimeException e) {
      answer = failure(id, explain(e));
    }
    return request.has("id") ? answer : Optional.empty();
  }

  private static Optional<String> flawOf(JsonNode request) {
    if (!request.path("jsonrpc").isString() || !request.path("jsonrpc").asString().equals("2.0")) {
      return Optional.of("a call is an object whose jsonrpc is \"2.0\"");
    }
    if (!request.path("method").isString()) {
      return Optional.of("method must be a string");
    }
    if (request.has("id") && !isId(request.path("id"))) {
      return Optional.of("id must be a string, a number or null");
    }
    if (request.hasNonNull("params") && !request.path("params").isContainer()) {
      return Optional.of("params must be an array");
    }
    return Optional.empty();
  }

  private static boolean isId(JsonNode id) {
    return id.isString() || id.isNumber() || id.isNull();
  }

  private static RpcParameters parametersOf(JsonNode request) {
    JsonNode params = request.path("params");
    if (params.isObject()) {
      throw INVALID_PARAMS.because("params must be an array: no method takes them by name");
    }
    return new RpcParameters(params.isArray() ? params : Json.MAPPER.createArrayNode());
  }

  private static RpcError explain(RuntimeException failure) {
    return switch (failure) {
      case RpcError error -> error;
      case Refusal refusal when refusal.code() == ErrorCode.INVALID ->
          INVALID_PARAMS.because(messageOf(refusal));
      case Refusal refusal when refusal.code() == ErrorCode.FORBIDDEN ->
          FORBIDDEN.because(messageOf(refusal));
      case Refusal _, ChainUnavailable _ -> INTERNAL_ERROR.because(messageOf(failure));
      case Reverted _ -> INTERNAL_ERROR.because("the contract refused: " + failure.getMessage());
      default -> {
        LOG.log(Level.SEVERE, "a JSON-RPC call failed", failure);
        yield INTERNAL_ERROR.because("the node failed; its log has the cause");
      }
    };
  }

  private static String messageOf(RuntimeException failure) {
    return String.valueOf(failure.getMessage());
  }

  private static Optional<JsonNode> failure(JsonNode id, RpcError error) {
    return response(id, "error", error.json());
  }

  private static Optional<JsonNode> response(JsonNode id, String member, JsonNode value) {
    return Optional.of(
        Json.MAPPER.createObjectNode().put("jsonrpc", "2.0").set("id", id).set(member, value));
  }
}
