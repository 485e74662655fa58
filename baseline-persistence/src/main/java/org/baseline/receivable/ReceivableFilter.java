package org.baseline.receivable;

import java.util.UUID;
import org.baseline.platform.Address;
import org.jspecify.annotations.Nullable;

/**
 * Which receivables to list. A part that is null leaves all. One whose holder is not known passes
 * any filter on it, so that a short list never reads as "not sold".
 *
 * @param sold whether someone other than the issuer holds the token
 */
record ReceivableFilter(
    @Nullable UUID instanceId, @Nullable Boolean sold, @Nullable Address holder) {
  ReceivableFilter withAnyHolder() {
    return new ReceivableFilter(instanceId, null, null);
  }
}
