package org.baseline.nats;

import java.time.Instant;

/**
 * What a message-driven bean implements. The bean runs its own transactions and answers when they
 * have ended, so nothing is acknowledged before it has committed. If it throws, the message comes
 * again.
 */
public interface QueueListener {
  /**
   * The time is when the broker stored the message, by its clock, and the same in each delivery.
   */
  Verdict onMessage(String subject, byte[] payload, Instant storedAt);
}
