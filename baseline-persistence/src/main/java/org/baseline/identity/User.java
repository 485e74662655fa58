package org.baseline.identity;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A person who can log in. The email address is the login, and is held in lower case. */
@Entity
@Table(name = "users")
public class User {
  @Id private UUID id;

  @Column(name = "created_at")
  private Instant createdAt;

  private String email;

  @Column(name = "first_name")
  private @Nullable String firstName;

  @Column(name = "last_name")
  private @Nullable String lastName;

  @Column(name = "password_hash")
  private String passwordHash;

  protected User() {}

  User(Person person, String passwordHash) {
    this.id = UUID.randomUUID();
    this.createdAt = Instant.now().truncatedTo(ChronoUnit.MICROS);
    this.email = person.email();
    this.firstName = person.firstName();
    this.lastName = person.lastName();
    this.passwordHash = passwordHash;
  }

  /** Changes the names that are given. */
  void rename(@Nullable String first, @Nullable String last) {
    firstName = first == null ? firstName : first;
    lastName = last == null ? lastName : last;
  }

  void changePassword(String hash) {
    passwordHash = hash;
  }

  UUID id() {
    return id;
  }

  Instant createdAt() {
    return createdAt;
  }

  Person person() {
    return new Person(email, firstName, lastName);
  }

  String passwordHash() {
    return passwordHash;
  }
}
