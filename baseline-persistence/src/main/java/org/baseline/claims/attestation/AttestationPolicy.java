package org.baseline.claims.attestation;

import jakarta.persistence.Entity;
import jakarta.persistence.Table;
import java.util.UUID;
import org.baseline.platform.Owned;

/** What an organization has opted in to in the workgroup whose id this has. */
@Entity
@Table(name = "attestation_policies")
public class AttestationPolicy extends Owned {

  private boolean shares;
  private boolean attests;

  protected AttestationPolicy() {}

  AttestationPolicy(UUID organizationId, UUID workgroupId) {
    super(organizationId, workgroupId);
  }

  void adopt(AttestationTerms terms) {
    shares = terms.share();
    attests = terms.attest();
  }

  AttestationTerms terms() {
    return new AttestationTerms(shares, attests);
  }
}
