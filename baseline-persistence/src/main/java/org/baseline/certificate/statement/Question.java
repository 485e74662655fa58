package org.baseline.certificate.statement;

import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A request that an organization has taken in.
 *
 * @param challenge the request's, in hexadecimal
 * @param asked what the request asks, as JSON
 * @param answer the file, as JSON; null unless it is answered
 * @param decidedBy the admin who answered or refused it
 */
record Question(
    UUID id,
    UUID instanceId,
    String challenge,
    String asked,
    Status status,
    @Nullable String answer,
    Instant createdAt,
    @Nullable UUID decidedBy,
    @Nullable Instant decidedAt) {
  enum Status {
    OPEN,
    ANSWERED,
    REFUSED
  }
}
