package org.baseline.simulator;

import java.util.stream.Stream;

/** A schedule broke a promise of the protocol. */
final class Violation extends RuntimeException {
  private final String promise;

  Violation(String promise, String detail) {
    super("it is not so that " + promise + ": " + detail, null, false, false);
    this.promise = promise;
  }

  Violation(String promise, RuntimeException crash) {
    this(promise, crash + " at " + Stream.of(crash.getStackTrace()).limit(5).toList());
  }

  String promise() {
    return promise;
  }
}
