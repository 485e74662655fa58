package org.baseline.messaging;

/**
 * A bean that takes one type of message, or all those of a sealed interface. It runs in the
 * transaction that records the message's id, so its work commits exactly once. Messages may arrive
 * in any order.
 *
 * <p>It throws {@link NotYet} to be tried again soon, and a {@code Refusal} to send the message to
 * the dead letters. Any other failure is retried for some minutes first.
 */
public interface MessageHandler<M extends Message> {
  void handle(Received<M> received);
}
