package org.baseline.registry;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;
import java.util.UUID;
import org.baseline.platform.Address;
import org.baseline.platform.OwnedRepository;
import org.baseline.platform.Selection;

@ApplicationScoped
class JoinAttemptRepository extends OwnedRepository<JoinAttempt> {
  JoinAttemptRepository() {
    super(JoinAttempt.class, "attempt to join");
  }

  List<JoinAttempt> unansweredOfAllOrganizations() {
    return new Selection<>(entities, JoinAttempt.class).where("answered", false).list();
  }

  List<JoinAttempt> unanswered(UUID organizationId, Address inviter) {
    return of(organizationId).where("inviter", inviter).where("answered", false).list();
  }
}
