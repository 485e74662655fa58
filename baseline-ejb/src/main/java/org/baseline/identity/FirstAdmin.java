package org.baseline.identity;

import jakarta.annotation.Priority;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import org.baseline.platform.Locks;
import org.baseline.platform.NodeStarting;
import org.baseline.platform.Refusal;
import org.baseline.platform.Setting;
import org.baseline.platform.Transactions;
import org.baseline.vault.Sealer;

/** Gives a node with no users its first admin and organization, from the settings. */
@ApplicationScoped
class FirstAdmin {
  private static final int LONGEST_NAME = 255;

  @Inject UserRepository users;
  @Inject Organizations organizations;
  @Inject Locks locks;
  @Inject Transactions transactions;

  void appoint(@Observes @Priority(Sealer.UNSEALING + 200) NodeStarting event) {
    boolean optional = Signup.configured() == Signup.OPEN;
    if (optional && Setting.ADMIN_EMAIL.optional().isEmpty()) {
      return;
    }
    transactions.inNewTransaction(
        () -> {
          locks.acquire("first admin");
          if (users.isEmpty()) {
            User admin = users.add(new User(person(), passwordHash()));
            organizations.found(admin.id(), organizationName(), null, null);
          }
        });
  }

  private static Person person() {
    try {
      return new Person(Setting.ADMIN_EMAIL.text(), null, null);
    } catch (Refusal e) {
      throw Setting.ADMIN_EMAIL.wrong("must be an email address");
    }
  }

  private static String passwordHash() {
    try {
      return Passwords.hash(Setting.ADMIN_PASSWORD.text());
    } catch (Refusal e) {
      throw Setting.ADMIN_PASSWORD.wrong(
          "must have at least " + Passwords.MIN_LENGTH + " characters");
    }
  }

  private static String organizationName() {
    String name = Setting.ADMIN_ORGANIZATION.text();
    if (name.isBlank() || name.length() > LONGEST_NAME) {
      throw Setting.ADMIN_ORGANIZATION.wrong("must have 1 to " + LONGEST_NAME + " characters");
    }
    return name;
  }
}
