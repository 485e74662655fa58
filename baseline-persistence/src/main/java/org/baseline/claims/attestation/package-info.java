/** Has other members replay and sign a finding, and anchors it on the chain. */
package org.baseline.claims.attestation;
