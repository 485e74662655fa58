package org.baseline.delivery.connector;

import java.io.IOException;
import java.time.Instant;
import java.util.UUID;
import tools.jackson.databind.JsonNode;

/** One attempt to hand a notice to a system. */
public interface Delivery {
  /** The same for every attempt, and after a restore. */
  UUID id();

  /** Such as {@code record.agreed}. */
  default String type() {
    return notice().path("type").asString();
  }

  /** The body that a webhook gets, with its record through the system's data mapping. */
  JsonNode notice();

  /** The same as bytes. */
  byte[] payload();

  /** Whether it tells of a record that this organization proposed. */
  boolean isOwn();

  /** Soon after this, another attempt may begin. */
  Instant deadline();

  /** Whether this attempt or an earlier one has called {@link #prepare}. */
  boolean isPrepared();

  /**
   * Notes durably that only the last step is left, which a later attempt can see the outcome of.
   *
   * @throws IOException if another attempt has taken over
   */
  void prepare() throws IOException;
}
