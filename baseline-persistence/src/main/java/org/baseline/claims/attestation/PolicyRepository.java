package org.baseline.claims.attestation;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;
import java.util.UUID;
import org.baseline.platform.Owned;
import org.baseline.platform.OwnedRepository;

@ApplicationScoped
class PolicyRepository extends OwnedRepository<AttestationPolicy> {
  PolicyRepository() {
    super(AttestationPolicy.class, "policy");
  }

  List<UUID> sharingWorkgroups(UUID organizationId) {
    return of(organizationId).where("shares", true).list().stream().map(Owned::id).toList();
  }
}
