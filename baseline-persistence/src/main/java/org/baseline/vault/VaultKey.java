package org.baseline.vault;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Table;
import java.util.UUID;
import org.baseline.platform.Address;
import org.baseline.platform.Owned;
import org.baseline.platform.Refusal;
import org.jspecify.annotations.Nullable;

/** A key whose private part never leaves the node. */
@Entity
@Table(name = "vault_keys")
public class VaultKey extends Owned {
  /** What a key is called, and the part of it that anyone may see. */
  record Label(
      KeySpec spec,
      String name,
      @Nullable String description,
      @Nullable String publicKey,
      @Nullable Address address) {}

  @Column(name = "vault_id")
  private UUID vaultId;

  @Enumerated(EnumType.STRING)
  private KeySpec spec;

  private String name;
  private @Nullable String description;

  @Column(name = "public_key")
  private @Nullable String publicKey;

  private @Nullable Address address;
  private byte[] sealed;
  private boolean protocol;

  protected VaultKey() {}

  VaultKey(Vault vault, UUID id, Label label, byte[] sealed) {
    super(vault.organizationId(), id);
    this.vaultId = vault.id();
    this.spec = label.spec();
    this.name = label.name();
    this.description = label.description();
    this.publicKey = label.publicKey();
    this.address = label.address();
    this.sealed = sealed;
  }

  /** Binds sealed material to its row, so that it opens in no other. */
  static String purpose(UUID organizationId, UUID id) {
    return "vault key " + organizationId + "/" + id;
  }

  String purpose() {
    return purpose(organizationId(), id());
  }

  VaultKey reserveForProtocol() {
    protocol = true;
    return this;
  }

  /** Whoever could sign with a protocol key could agree to anything in the organization's name. */
  VaultKey requireNotProtocol() {
    if (protocol) {
      throw Refusal.forbidden(
          "key " + id() + " is one of the node's protocol keys; it cannot be used or deleted");
    }
    return this;
  }

  boolean isProtocol() {
    return protocol;
  }

  UUID vaultId() {
    return vaultId;
  }

  KeySpec spec() {
    return spec;
  }

  Label label() {
    return new Label(spec, name, description, publicKey, address);
  }

  byte[] sealed() {
    return sealed;
  }
}
