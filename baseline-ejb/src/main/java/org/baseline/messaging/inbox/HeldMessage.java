package org.baseline.messaging.inbox;

import java.time.Instant;
import java.util.UUID;
import org.baseline.jobs.Job;
import org.baseline.jobs.JobType;
import org.baseline.messaging.envelope.MessageName;
import org.baseline.platform.Address;
import org.jspecify.annotations.Nullable;

/**
 * An authentic message that has left the broker but is not handled yet.
 *
 * @param receipt recorded with the handler's work, which makes a second run of the job harmless
 * @param arrivedAt null in a message that release 0.1.0 held
 */
@JobType(name = HeldMessage.TYPE)
public record HeldMessage(
    UUID organizationId,
    Address sender,
    UUID receipt,
    MessageName name,
    byte[] body,
    @Nullable Instant arrivedAt)
    implements Job {
  public static final String TYPE = "held-message";

  static HeldMessage of(
      UUID organizationId, Address sender, MessageName name, byte[] body, Instant arrivedAt) {
    return new HeldMessage(organizationId, sender, UUID.randomUUID(), name, body, arrivedAt);
  }
}
