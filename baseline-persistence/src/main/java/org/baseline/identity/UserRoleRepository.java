package org.baseline.identity;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.baseline.platform.OwnedRepository;
import org.baseline.platform.Page;
import org.baseline.platform.PageRequest;
import org.baseline.platform.Selection;

@ApplicationScoped
class UserRoleRepository extends OwnedRepository<UserRole> {
  UserRoleRepository() {
    super(UserRole.class, "user");
  }

  Optional<Role> roleOf(UUID organizationId, UUID userId) {
    return find(organizationId, userId).map(UserRole::role);
  }

  Page<UserRole> page(UUID organizationId, PageRequest page) {
    return of(organizationId).orderBy("e.createdAt, e.id").page(page);
  }

  List<UserRole> ofUser(UUID userId) {
    return new Selection<>(entities, UserRole.class).where("id", userId).list();
  }

  long count(UUID organizationId) {
    return of(organizationId).count();
  }

  long countAdmins(UUID organizationId) {
    return of(organizationId).where("role", Role.ADMIN).count();
  }
}
