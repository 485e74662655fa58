package org.baseline.claims.model;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.time.Instant;
import org.baseline.claims.encoding.CanonicalEncoding;
import org.baseline.claims.encoding.Encodable;
import org.baseline.platform.CamelCase;
import org.jspecify.annotations.Nullable;

/** The blocks that a claim speaks of, both ends included. State is read at the last. */
@CamelCase
@JsonInclude(JsonInclude.Include.NON_NULL)
public record BlockRange(
    String chain,
    long blockFrom,
    long blockTo,
    @Nullable Instant timeFrom,
    @Nullable Instant timeTo)
    implements Encodable {

  @Override
  public void encode(CanonicalEncoding out) {
    out.string(chain)
        .u64(blockFrom)
        .u64(blockTo)
        .option(timeFrom, CanonicalEncoding::time)
        .option(timeTo, CanonicalEncoding::time);
  }
}
