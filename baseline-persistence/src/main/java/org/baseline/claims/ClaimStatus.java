package org.baseline.claims;

import org.baseline.platform.CamelCase;

/** How far a claim's last evaluation is. */
@CamelCase
enum ClaimStatus {
  QUEUED,
  EVALUATING,
  COMPLETED,
  FAILED
}
