package org.baseline.identity;

import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Table;
import java.util.UUID;
import org.baseline.platform.Owned;

/** A user's membership of an organization. Its id is the user's. */
@Entity
@Table(name = "user_roles")
public class UserRole extends Owned {
  @Enumerated(EnumType.STRING)
  private Role role;

  protected UserRole() {}

  UserRole(UUID organizationId, UUID userId, Role role) {
    super(organizationId, userId);
    this.role = role;
  }

  void changeTo(Role newRole) {
    role = newRole;
  }

  Role role() {
    return role;
  }
}
