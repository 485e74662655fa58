package org.baseline.messaging;

import java.time.Instant;
import java.util.UUID;
import org.baseline.platform.Address;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** A dead letter without its content, which may be a business record. */
public record DeadLetterView(
    UUID id,
    DeadLetter.Kind kind,
    @Schema(examples = "BLINE/proposal") String type,
    @Schema(description = "The sender of an incoming message, or the recipient of an outgoing one")
        @Nullable Address peer,
    String reason,
    Instant createdAt) {

  static DeadLetterView of(DeadLetter letter) {
    return new DeadLetterView(
        letter.id(),
        letter.kind(),
        letter.type(),
        letter.peer(),
        letter.reason(),
        letter.createdAt());
  }
}
