package org.baseline.vault;

import jakarta.persistence.Entity;
import jakarta.persistence.Table;
import java.util.UUID;
import org.baseline.platform.Owned;
import org.baseline.platform.Sha256;
import org.jspecify.annotations.Nullable;

/** A named group of an organization's keys and secrets. */
@Entity
@Table(name = "vaults")
public class Vault extends Owned {
  private String name;
  private @Nullable String description;

  protected Vault() {}

  Vault(UUID organizationId, UUID id, String name, @Nullable String description) {
    super(organizationId, id);
    this.name = name;
    this.description = description;
  }

  /** The vault that an organization is born with, which holds what the node keeps for it. */
  static UUID defaultId(UUID organizationId) {
    return Sha256.uuid(organizationId, "default vault");
  }

  boolean isDefault() {
    return id().equals(defaultId(organizationId()));
  }

  String name() {
    return name;
  }

  @Nullable String description() {
    return description;
  }
}
