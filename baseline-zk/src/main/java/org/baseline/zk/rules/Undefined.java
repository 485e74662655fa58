package org.baseline.zk.rules;

/** A rule has asked for a value that is not there, such as a missing key's. That breaks it. */
final class Undefined extends RuntimeException {
  Undefined(String reason) {
    super(reason, null, false, false);
  }
}
