package org.baseline.delivery.connector;

import java.time.Instant;

/** One look at what a system has for the node. */
public interface Round {
  /** Soon after this, another round may begin. */
  Instant deadline();

  /** Whether to begin another item. If it says false, the next round follows at once. */
  boolean hasTime();

  /** Shows in the system's health that one item failed, and lets the round go on. */
  void failed(String reason);
}
