package org.baseline.claims;

import jakarta.enterprise.context.ApplicationScoped;
import org.baseline.platform.OwnedRepository;

@ApplicationScoped
class EvidenceRepository extends OwnedRepository<StoredEvidence> {
  EvidenceRepository() {
    super(StoredEvidence.class, "evidence");
  }
}
