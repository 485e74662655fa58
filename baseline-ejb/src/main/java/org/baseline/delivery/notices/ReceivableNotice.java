package org.baseline.delivery.notices;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.time.Instant;
import java.util.UUID;
import org.baseline.delivery.SystemEvent;
import org.baseline.receivable.ReceivableChanged;
import org.baseline.receivable.ReceivableView;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

/** The body of a webhook about who holds a record's token. */
public record ReceivableNotice(int version, String type, Instant timestamp, Data data) {
  /** The receivable as the API shows it. */
  @Schema(name = "ReceivableNoticeData")
  public record Data(UUID organizationId, @JsonUnwrapped ReceivableView receivable) {}

  public static ReceivableNotice of(ReceivableChanged change) {
    return new ReceivableNotice(
        1,
        SystemEvent.RECEIVABLE_CHANGED.wireName(),
        Instant.now(),
        new Data(change.organizationId(), change.receivable()));
  }
}
