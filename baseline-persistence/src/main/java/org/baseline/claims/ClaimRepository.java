package org.baseline.claims;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.baseline.platform.OwnedRepository;
import org.baseline.platform.Sha256;

@ApplicationScoped
class ClaimRepository extends OwnedRepository<StoredClaim> {
  ClaimRepository() {
    super(StoredClaim.class, "claim");
  }

  Optional<StoredClaim> find(UUID organizationId, String claimId) {
    return find(organizationId, Sha256.uuid(organizationId, claimId));
  }

  long countUnderWay(UUID organizationId) {
    var statuses = List.of(ClaimStatus.QUEUED, ClaimStatus.EVALUATING);
    return of(organizationId).matching("e.status in ?", statuses).count();
  }
}
