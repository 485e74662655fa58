package org.baseline.identity;

import java.time.Instant;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** A user. The role is the one in the organization that the request is about, if there is one. */
record UserView(
    UUID id,
    Instant createdAt,
    String name,
    @Nullable String firstName,
    @Nullable String lastName,
    String email,
    @Nullable Role role,
    @Schema(description = "The role, as the bits of Provide's mask") int permissions) {
  static UserView of(User user) {
    return of(user, null);
  }

  static UserView of(Staff.Member member) {
    return of(member.user(), member.role());
  }

  private static UserView of(User user, @Nullable Role role) {
    Person person = user.person();
    return new UserView(
        user.id(),
        user.createdAt(),
        person.fullName(),
        person.firstName(),
        person.lastName(),
        person.email(),
        role,
        Role.permissions(role));
  }
}
