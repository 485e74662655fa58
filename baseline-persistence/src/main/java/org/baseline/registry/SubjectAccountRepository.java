package org.baseline.registry;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.Optional;
import java.util.UUID;
import org.baseline.platform.OwnedRepository;
import org.baseline.platform.Page;
import org.baseline.platform.PageRequest;

@ApplicationScoped
class SubjectAccountRepository extends OwnedRepository<SubjectAccount> {
  SubjectAccountRepository() {
    super(SubjectAccount.class, "subject account");
  }

  Optional<SubjectAccount> byAccountId(UUID organizationId, String accountId) {
    return of(organizationId).where("accountId", accountId).first();
  }

  Page<SubjectAccount> page(UUID organizationId, PageRequest page) {
    return of(organizationId).orderBy("e.createdAt desc, e.id").page(page);
  }
}
