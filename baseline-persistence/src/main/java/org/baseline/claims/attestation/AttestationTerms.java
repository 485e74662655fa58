package org.baseline.claims.attestation;

import org.eclipse.microprofile.openapi.annotations.media.Schema;

/**
 * What an organization does in a workgroup's attestations.
 *
 * @param share the organization's claims go to the other members, to be replayed
 * @param attest the organization replays the claims of the other members
 */
record AttestationTerms(
    @Schema(examples = "true") boolean share, @Schema(examples = "true") boolean attest) {
  static final AttestationTerms NONE = new AttestationTerms(false, false);
}
