package org.baseline.delivery.webhook;

import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import okhttp3.Headers;

/** Reads the Retry-After header (RFC 9110, 10.2.3). */
final class RetryAfter {
  /** So that one wrong answer does not silence a system for days. */
  static final Duration LONGEST = Duration.ofHours(1);

  private static final String NAME = "Retry-After";

  private RetryAfter() {}

  /** Zero if there is none that can be read. */
  static Duration in(Headers headers, Instant now) {
    String value = headers.get(NAME);
    if (value != null && value.matches("\\d+")) {
      return Duration.ofSeconds(
          new BigInteger(value).min(BigInteger.valueOf(LONGEST.toSeconds())).longValue());
    }
    Instant date = headers.getInstant(NAME);
    if (date == null || date.isBefore(now)) {
      return Duration.ZERO;
    }
    return date.isAfter(now.plus(LONGEST)) ? LONGEST : Duration.between(now, date);
  }
}
