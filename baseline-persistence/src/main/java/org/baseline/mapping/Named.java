package org.baseline.mapping;

import jakarta.persistence.Column;
import jakarta.persistence.MappedSuperclass;
import java.time.Instant;
import java.util.UUID;
import org.baseline.platform.Owned;
import org.jspecify.annotations.Nullable;

/** Something that people refer to by its name as readily as by its id. */
@MappedSuperclass
public abstract class Named extends Owned {
  private String name;
  private @Nullable String description;

  @Column(name = "updated_at")
  private Instant updatedAt;

  protected Named() {}

  Named(UUID organizationId, String name, @Nullable String description) {
    super(organizationId, UUID.randomUUID());
    this.name = name;
    this.description = description;
    this.updatedAt = now();
  }

  void describe(String newName, @Nullable String newDescription) {
    name = newName;
    description = newDescription;
    touch();
  }

  void touch() {
    updatedAt = now();
  }

  String name() {
    return name;
  }

  @Nullable String description() {
    return description;
  }

  Instant updatedAt() {
    return updatedAt;
  }
}
