package org.baseline.messaging.envelope;

import java.time.Duration;
import java.time.Instant;
import java.util.UUID;
import org.baseline.platform.Address;

/**
 * A message with all that its signature covers.
 *
 * @param sentAt the same in every resend, so that the id need be remembered only for {@link #LIFE}
 */
public record Envelope(
    UUID id, Address sender, Address recipient, MessageName name, Instant sentAt, byte[] body) {

  /** The version in which this node writes envelopes. */
  public static final int FORMAT = 1;

  public static final Duration LIFE = Duration.ofDays(30);
  public static final Duration CLOCK_SKEW = Duration.ofDays(1);

  /** The longest body that, signed and encrypted, is within {@link Envelopes#MAX_BYTES}. */
  public static final int MAX_BODY_BYTES = 272 * 1024;
}
