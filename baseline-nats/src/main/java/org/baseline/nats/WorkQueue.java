package org.baseline.nats;

import java.time.Duration;
import java.util.Set;

/**
 * A stream with one durable consumer, from which each message goes to one worker.
 *
 * @param maxBytes past this the queue refuses new messages; it never drops old ones for room
 * @param ackWait how soon a message is given to another worker when its own falls silent
 */
public record WorkQueue(
    String stream, Set<String> subjects, long maxBytes, int replicas, Duration ackWait) {
  static final String CONSUMER = "workers";
}
