package org.baseline.registry;

import static java.util.Objects.requireNonNullElse;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.util.LinkedHashMap;
import java.util.UUID;
import org.baseline.platform.Json;
import org.baseline.platform.Page;
import org.baseline.platform.PageRequest;
import org.baseline.platform.Refusal;
import org.baseline.vault.Vaults;

/** Opens and finds an organization's subject accounts, one for each workgroup. */
@ApplicationScoped
@Transactional
class SubjectAccounts {
  @Inject SubjectAccountRepository accounts;
  @Inject WorkgroupRepository workgroups;
  @Inject Vaults vaults;

  SubjectAccount open(UUID organizationId, AccountDetails details) {
    UUID workgroupId = details.check(organizationId);
    if (workgroups.findLocked(organizationId, workgroupId).isEmpty()) {
      throw Refusal.invalid("metadata.workgroup_id", "there is no workgroup " + workgroupId);
    }
    if (accounts.find(organizationId, workgroupId).isPresent()) {
      throw Refusal.conflict("the organization already has a subject account in this workgroup");
    }
    return store(organizationId, workgroupId, details);
  }

  /** A member that was removed and joins again still has its account. */
  void openUnlessPresent(UUID organizationId, UUID workgroupId, AccountDetails details) {
    if (accounts.find(organizationId, workgroupId).isEmpty()) {
      store(organizationId, workgroupId, details);
    }
  }

  private SubjectAccount store(UUID organizationId, UUID workgroupId, AccountDetails details) {
    var secretIds = new LinkedHashMap<String, UUID>();
    details
        .parts()
        .forEach(
            (part, value) ->
                secretIds.put(
                    part,
                    vaults.storeSecret(
                        organizationId,
                        "subject account " + part + " for workgroup " + workgroupId,
                        "subject_account_" + part,
                        Json.write(value))));
    return accounts.add(
        new SubjectAccount(
            organizationId,
            workgroupId,
            requireNonNullElse(details.type(), "organization"),
            vaults.defaultVault(organizationId),
            details.withoutSecrets(),
            secretIds));
  }

  SubjectAccount get(UUID organizationId, String accountId) {
    return accounts
        .byAccountId(organizationId, accountId)
        .orElseThrow(
            () -> Refusal.forbidden("this organization has no subject account " + accountId));
  }

  Page<SubjectAccount> page(UUID organizationId, PageRequest page) {
    return accounts.page(organizationId, page);
  }
}
