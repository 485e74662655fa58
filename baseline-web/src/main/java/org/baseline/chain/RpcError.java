package org.baseline.chain;

import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;

/** An error object of JSON-RPC 2.0 (section 5.1). What went wrong is told in its data. */
final class RpcError extends RuntimeException {
  enum Kind {
    PARSE_ERROR(-32700, "Parse error"),
    INVALID_REQUEST(-32600, "Invalid Request"),
    METHOD_NOT_FOUND(-32601, "Method not found"),
    INVALID_PARAMS(-32602, "Invalid params"),
    INTERNAL_ERROR(-32603, "Internal error"),
    FORBIDDEN(-32003, "Forbidden");

    private final int code;
    private final String message;

    Kind(int code, String message) {
      this.code = code;
      this.message = message;
    }

    RpcError because(String detail) {
      return new RpcError(
          JsonNodeFactory.instance
              .objectNode()
              .put("code", code)
              .put("message", message)
              .put("data", detail));
    }
  }

  private final JsonNode json;

  RpcError(JsonNode json) {
    super(json.toString(), null, false, false);
    this.json = json;
  }

  JsonNode json() {
    return json;
  }
}
