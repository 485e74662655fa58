package org.baseline.claims.attestation;

import org.baseline.platform.CamelCase;

/** A stage of taking a node into service. A node in full production has none. */
@CamelCase
public enum AnchoringPhase {
  SHADOW,
  TESTNET,
  MAINNET
}
