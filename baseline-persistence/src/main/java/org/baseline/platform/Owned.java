package org.baseline.platform;

import jakarta.persistence.Column;
import jakarta.persistence.Id;
import jakarta.persistence.MappedSuperclass;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.UUID;

/**
 * An object that belongs to one organization. Shared objects have the same id for every party, and
 * one node may host several of those parties, so the row has a key of its own.
 */
@MappedSuperclass
public abstract class Owned {
  @Id
  @Column(name = "row_id")
  private UUID rowId;

  @Column(name = "organization_id")
  private UUID organizationId;

  @Column(name = "id")
  private UUID id;

  @Column(name = "created_at")
  private Instant createdAt;

  protected Owned() {}

  protected Owned(UUID organizationId, UUID id) {
    this.rowId = UUID.randomUUID();
    this.organizationId = organizationId;
    this.id = id;
    this.createdAt = now();
  }

  /** The present, as finely as the database keeps it. */
  protected static Instant now() {
    return Instant.now().truncatedTo(ChronoUnit.MICROS);
  }

  public UUID organizationId() {
    return organizationId;
  }

  public UUID id() {
    return id;
  }

  public Instant createdAt() {
    return createdAt;
  }
}
