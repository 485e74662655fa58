package org.baseline.chain.following;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.util.UUID;
import org.baseline.platform.Address;

/** One organization's interest in a Shield. A Shield is followed for as long as any has one. */
@Entity
@Table(name = "chain_watches")
public class ShieldWatch {
  @Id private UUID id;
  private Address shield;

  @Column(name = "organization_id")
  private UUID organizationId;

  @Column(name = "for_workflow")
  private boolean forWorkflow;

  protected ShieldWatch() {}

  Address shield() {
    return shield;
  }

  boolean isForWorkflow() {
    return forWorkflow;
  }
}
