package org.baseline.identity;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.util.UUID;
import org.baseline.platform.Locks;
import org.baseline.platform.Page;
import org.baseline.platform.PageRequest;
import org.baseline.platform.Refusal;

/** The users of an organization, and their roles. An organization always keeps an admin. */
@ApplicationScoped
@Transactional
class Staff {
  record Member(User user, Role role) {}

  @Inject UserRepository users;
  @Inject UserRoleRepository roles;
  @Inject UserInvitationRepository invitations;
  @Inject Locks locks;
  @Inject Event<AdminSteppedDown> departures;

  Page<Member> list(UUID organizationId, PageRequest page) {
    return roles.page(organizationId, page).map(this::member);
  }

  Member get(UUID organizationId, UUID userId) {
    return member(roles.get(organizationId, userId));
  }

  void add(UUID organizationId, UUID userId, Role role) {
    lock(organizationId);
    if (roles.find(organizationId, userId).isPresent()) {
      throw Refusal.conflict("the user is already in the organization");
    }
    roles.add(new UserRole(organizationId, users.get(userId).id(), role));
  }

  void changeRole(UUID organizationId, UUID userId, Role role) {
    lock(organizationId);
    UserRole held = roles.get(organizationId, userId);
    if (role != Role.ADMIN) {
      stepDown(held);
    }
    held.changeTo(role);
  }

  /** The database drops the user's credentials for the organization together with the role. */
  void remove(UUID organizationId, UUID userId) {
    lock(organizationId);
    UserRole held = roles.get(organizationId, userId);
    stepDown(held);
    roles.remove(held);
  }

  /** Two admins who remove each other at the same moment must not both succeed. */
  void lock(UUID organizationId) {
    locks.acquire("staff " + organizationId);
  }

  private void stepDown(UserRole held) {
    if (held.role() == Role.ADMIN && roles.countAdmins(held.organizationId()) == 1) {
      throw Refusal.conflict("this is the organization's last admin; appoint another first");
    }
    // An open invitation would be a way back in, and an admin could read the token of each.
    if (held.role() == Role.ADMIN) {
      invitations.withdrawAll(held.organizationId());
      departures.fire(new AdminSteppedDown(held.organizationId()));
    } else {
      invitations.withdrawFor(held.organizationId(), users.get(held.id()));
    }
  }

  private Member member(UserRole held) {
    return new Member(users.get(held.id()), held.role());
  }
}
