package org.baseline.identity;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;
import java.util.UUID;
import org.baseline.platform.OwnedRepository;
import org.baseline.platform.Page;
import org.baseline.platform.PageRequest;
import org.baseline.platform.Selection;

@ApplicationScoped
class UserInvitationRepository extends OwnedRepository<UserInvitation> {
  UserInvitationRepository() {
    super(UserInvitation.class, "invitation");
  }

  Page<UserInvitation> page(UUID organizationId, PageRequest page) {
    return of(organizationId).orderBy("e.createdAt desc, e.id").page(page);
  }

  /** From any organization. */
  List<UserInvitation> pendingFor(String email) {
    return new Selection<>(entities, UserInvitation.class)
        .where("email", email).orderBy("e.organizationId, e.createdAt desc").list().stream()
            .filter(invitation -> invitation.status() == UserInvitation.Status.PENDING)
            .toList();
  }

  /** Removes the open invitations that the user sent or was sent. */
  void withdrawInvolving(UUID organizationId, User user) {
    of(organizationId)
        .matching("e.accepted = false")
        .matching("e.inviterId = ? or e.email = ?", user.id(), user.person().email())
        .list()
        .forEach(this::remove);
  }
}
