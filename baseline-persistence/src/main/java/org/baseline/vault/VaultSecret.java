package org.baseline.vault;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Table;
import java.util.UUID;
import org.baseline.platform.Owned;
import org.jspecify.annotations.Nullable;

/** A piece of text that is kept sealed. */
@Entity
@Table(name = "vault_secrets")
public class VaultSecret extends Owned {
  /** What may be said of a secret without giving it away. */
  record Label(String name, String type, @Nullable String description) {}

  @Column(name = "vault_id")
  private UUID vaultId;

  private String name;
  private String type;
  private @Nullable String description;
  private byte[] sealed;
  private boolean managed;

  protected VaultSecret() {}

  VaultSecret(Vault vault, UUID id, Label label, byte[] sealed) {
    super(vault.organizationId(), id);
    this.vaultId = vault.id();
    this.name = label.name();
    this.type = label.type();
    this.description = label.description();
    this.sealed = sealed;
  }

  /** Binds a sealed value to its row, so that it opens in no other. */
  static String purpose(UUID organizationId, UUID id) {
    return "vault secret " + organizationId + "/" + id;
  }

  String purpose() {
    return purpose(organizationId(), id());
  }

  void markManaged() {
    managed = true;
  }

  /** Whether the node stored it on behalf of another object, such as a subject account. */
  boolean isManaged() {
    return managed;
  }

  UUID vaultId() {
    return vaultId;
  }

  Label label() {
    return new Label(name, type, description);
  }

  byte[] sealed() {
    return sealed;
  }
}
