package org.baseline.zk.step;

import java.time.Instant;
import org.baseline.zk.field.Fr;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * A step's record with all that opens its commitments. Format 1 commits to the first two alone.
 *
 * @param ledger the entries that the step changed, as {@link Judgement#ledger} gave them
 */
public record StepRecord(
    JsonNode record,
    Fr salt,
    Instant time,
    @Nullable String businessId,
    @Nullable JsonNode ledger) {
  Opening opening() {
    return new Opening(record, salt);
  }

  @Override
  public String toString() {
    return "StepRecord[hidden]";
  }
}
