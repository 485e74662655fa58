package org.baseline.receivable;

import java.util.UUID;
import org.baseline.platform.Address;
import org.baseline.platform.Sha256;
import org.jspecify.annotations.Nullable;

/**
 * The record that a token stands for.
 *
 * @param number null where the organization does not see the step's records
 * @param issuer the address of the one-time key that mints the token, and so the token's id
 */
record Debt(
    UUID workgroupId,
    UUID workflowId,
    UUID instanceId,
    UUID executionId,
    int position,
    String workstepName,
    @Nullable String number,
    Address proposer,
    String proposerName,
    Address issuer) {
  /** An execution's id would not do: one that is overturned can come again with another token. */
  UUID id() {
    return Sha256.uuid(instanceId, issuer.hex());
  }
}
