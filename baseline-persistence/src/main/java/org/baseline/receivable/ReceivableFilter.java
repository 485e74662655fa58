package org.baseline.receivable;

import java.util.UUID;
import org.baseline.platform.Address;
import org.jspecify.annotations.Nullable;

/**
 * Which receivables to list. A part that is null leaves all.
 *
 * @param sold whether someone other than the issuer holds the token
 */
record ReceivableFilter(
    @Nullable UUID instanceId, @Nullable Boolean sold, @Nullable Address holder) {}
