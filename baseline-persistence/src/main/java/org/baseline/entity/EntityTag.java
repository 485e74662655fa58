package org.baseline.entity;

import jakarta.persistence.Entity;
import jakarta.persistence.Table;
import java.util.UUID;
import org.baseline.platform.Owned;
import org.jspecify.annotations.Nullable;

/** A label that entities of any type can carry, with a colour that styles can use. */
@Entity
@Table(name = "entity_tag")
public class EntityTag extends Owned {
  private long serial;
  private String name;
  private @Nullable String description;
  private @Nullable String color;

  protected EntityTag() {}

  EntityTag(UUID organizationId, long serial, String name) {
    super(organizationId, UUID.randomUUID());
    this.serial = serial;
    this.name = name;
  }

  void describe(String newName, @Nullable String newDescription, @Nullable String newColor) {
    name = newName;
    description = newDescription;
    color = newColor;
  }

  /** The id that users know it by. */
  long serial() {
    return serial;
  }

  String name() {
    return name;
  }

  @Nullable String description() {
    return description;
  }

  @Nullable String color() {
    return color;
  }
}
