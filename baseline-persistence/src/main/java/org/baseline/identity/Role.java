package org.baseline.identity;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What a user may do for an organization. Each role includes those before it. */
public enum Role {
  /** Reads, but no secret's value and no credential. */
  AUDITOR,
  /** Runs the business: workflows, records, keys and secrets. */
  OPERATOR,
  /** Also decides who else may. */
  ADMIN;

  public boolean includes(Role other) {
    return compareTo(other) >= 0;
  }

  /**
   * The role in the bits of Provide's mask: authenticate and read; then create, update and delete;
   * then grant and revoke. A user who acts for no organization can only authenticate.
   */
  static int permissions(@Nullable Role role) {
    return switch (role) {
      case null -> 0b1;
      case AUDITOR -> 0b11;
      case OPERATOR -> 0b11111;
      case ADMIN -> 0b1111111;
    };
  }

  Role atMost(@Nullable Role ceiling) {
    return ceiling == null || ceiling.includes(this) ? this : ceiling;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
