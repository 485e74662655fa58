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

  void withdrawAll(UUID organizationId) {
    open(organizationId).list().forEach(this::remove);
  }

  void withdrawFor(UUID organizationId, User invitee) {
    open(organizationId).where("email", invitee.person().email()).list().forEach(this::remove);
  }

  private Selection<UserInvitation> open(UUID organizationId) {
    return of(organizationId).matching("e.accepted = false");
  }
}
