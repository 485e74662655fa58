package org.baseline.claims.attestation;

/**
 * What an organization does in a workgroup's attestations.
 *
 * @param share the organization's claims go to the other members, to be replayed
 * @param attest the organization replays the claims of the other members
 */
record AttestationTerms(boolean share, boolean attest) {
  static final AttestationTerms NONE = new AttestationTerms(false, false);
}
