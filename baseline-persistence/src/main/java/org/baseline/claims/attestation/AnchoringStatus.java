package org.baseline.claims.attestation;

import org.baseline.platform.CamelCase;

/** How far an object has got on its way to the chain. */
@CamelCase
public enum AnchoringStatus {
  /** The node did not anchor when it made the object, and will not anchor it. */
  PRE_ANCHORING,
  PENDING,
  /** Its batch's root is in a final block. */
  ANCHORED,
  /** The last attempt failed; there will be another. */
  FAILED
}
