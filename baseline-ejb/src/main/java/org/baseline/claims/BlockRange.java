package org.baseline.claims;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.time.Instant;
import org.baseline.platform.CamelCase;
import org.jspecify.annotations.Nullable;

/** The blocks that a claim speaks of, both ends included. State is read at the last. */
@CamelCase
@JsonInclude(JsonInclude.Include.NON_NULL)
record BlockRange(
    String chain,
    long blockFrom,
    long blockTo,
    @Nullable Instant timeFrom,
    @Nullable Instant timeTo)
    implements Encodable {

  @Override
  public void encode(Bce out) {
    out.string(chain)
        .u64(blockFrom)
        .u64(blockTo)
        .option(timeFrom, Bce::time)
        .option(timeTo, Bce::time);
  }
}
