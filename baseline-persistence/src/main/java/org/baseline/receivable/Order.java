package org.baseline.receivable;

import java.time.Duration;
import java.time.Instant;
import java.util.UUID;
import org.baseline.platform.Address;
import org.jspecify.annotations.Nullable;

/**
 * A move of a token that its proposer has asked for, and that no final block has yet.
 *
 * @param moves how often the token had moved by then; with none, it is to be minted
 * @param askedAt when the proposer asked for it
 * @param transactionId the latest try, if there was one
 */
record Order(Address to, long moves, Instant askedAt, @Nullable UUID transactionId) {
  /** How long a sale may wait to be signed, and how long its signature is then good. */
  static final Duration SALE_VALID_FOR = Duration.ofHours(1);

  /** An outage or an old backup must not carry out a sale that its seller has given up. */
  boolean hasLapsedAt(Instant now) {
    return !isMint() && now.isAfter(askedAt.plus(SALE_VALID_FOR));
  }

  boolean isMint() {
    return moves == 0;
  }
}
