package org.baseline.identity;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.UUID;
import org.baseline.platform.Json;
import org.baseline.platform.Refusal;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** A company that this node acts for. */
@Entity
@Table(name = "organizations")
public class Organization {
  @Id private UUID id;

  @Column(name = "created_at")
  private Instant createdAt;

  @Column(name = "founder_id")
  private UUID founderId;

  private String name;
  private @Nullable String description;
  private String metadata;

  protected Organization() {}

  Organization(UUID founderId, String name) {
    this.id = UUID.randomUUID();
    this.createdAt = Instant.now().truncatedTo(ChronoUnit.MICROS);
    this.founderId = founderId;
    this.name = name;
    this.metadata = "{}";
  }

  void rename(String newName) {
    name = newName;
  }

  /** Changes what is given. */
  void describe(@Nullable String newDescription, @Nullable JsonNode newMetadata) {
    if (newDescription != null) {
      description = newDescription;
    }
    if (newMetadata != null && !newMetadata.isNull()) {
      if (!newMetadata.isObject()) {
        throw Refusal.invalid("metadata", "metadata must be an object");
      }
      metadata = Json.write(newMetadata);
    }
  }

  UUID id() {
    return id;
  }

  Instant createdAt() {
    return createdAt;
  }

  UUID founderId() {
    return founderId;
  }

  String name() {
    return name;
  }

  @Nullable String description() {
    return description;
  }

  ObjectNode metadata() {
    return Json.read(metadata, ObjectNode.class);
  }
}
