package org.baseline.nats;

/**
 * What a message-driven bean implements. The bean runs its own transactions and answers when they
 * have ended, so nothing is acknowledged before it has committed. If it throws, the message comes
 * again.
 */
public interface QueueListener {
  Verdict onMessage(String subject, byte[] payload);
}
