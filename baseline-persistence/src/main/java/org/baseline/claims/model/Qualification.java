package org.baseline.claims.model;

import org.baseline.platform.CamelCase;

/** How well the evidence supports a result. It does not say whether the claim is true. */
@CamelCase
public enum Qualification {
  /** The evidence is complete, and the result follows from it. */
  VERIFIED,
  /** The result is a heuristic's. */
  INFERRED,
  /** The evidence is partial, but what is missing cannot change the outcome. */
  OBSERVED,
  INCONCLUSIVE,
  /** No predicate of this engine gives it. */
  UNQUALIFIED,
  /** No predicate of this engine gives it. */
  CONSTRUCTION_FAILED,
  /** A validator replayed the claim and got something else. */
  CONTESTED
}
