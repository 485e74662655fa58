package org.baseline.api;

import java.util.UUID;

/** Names one request in its answer and in the log. */
final class RequestId {
  static final String HEADER = "X-Request-Id";

  private RequestId() {}

  static String next() {
    return UUID.randomUUID().toString();
  }
}
