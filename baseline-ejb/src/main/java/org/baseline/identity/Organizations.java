package org.baseline.identity;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.util.List;
import java.util.UUID;
import org.baseline.platform.Page;
import org.baseline.platform.PageRequest;
import org.baseline.platform.Refusal;
import org.baseline.vault.ProtocolKeys;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** The organizations that this node hosts. */
@ApplicationScoped
@Transactional
public class Organizations {
  @Inject OrganizationRepository organizations;
  @Inject UserRoleRepository roles;
  @Inject ProtocolKeys protocolKeys;
  @Inject Event<OrganizationCreated> created;
  @Inject Event<OrganizationRenamed> renamed;

  public String nameOf(UUID organizationId) {
    return organizations.get(organizationId).name();
  }

  public long userCount(UUID organizationId) {
    return roles.count(organizationId);
  }

  /** Every hosted organization, oldest first. */
  public List<UUID> ids() {
    return organizations.ids();
  }

  /** Creates an organization with its keys, and makes its founder its admin. */
  Organization found(
      UUID founderId, String name, @Nullable String description, @Nullable JsonNode metadata) {
    var organization = new Organization(founderId, name);
    organization.describe(description, metadata);
    organizations.add(organization);
    roles.add(new UserRole(organization.id(), founderId, Role.ADMIN));
    protocolKeys.create(organization.id());
    created.fire(new OrganizationCreated(organization.id(), name));
    return organization;
  }

  Organization get(UUID id) {
    return organizations.get(id);
  }

  /** An organization's credential sees that organization alone, whatever else its user is in. */
  Page<Organization> visibleTo(Scope scope, PageRequest page) {
    return organizations.withMember(scope.userId(), scope.organizationId(), page);
  }

  /** Changes what is given. */
  void update(
      UUID id, @Nullable String name, @Nullable String description, @Nullable JsonNode metadata) {
    Organization organization = organizations.get(id);
    organization.describe(description, metadata);
    if (name != null && !name.equals(organization.name())) {
      organization.rename(Refusal.required("name", name));
      renamed.fire(new OrganizationRenamed(id, name));
    }
  }
}
