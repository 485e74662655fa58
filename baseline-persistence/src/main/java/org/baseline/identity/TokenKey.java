package org.baseline.identity;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;

/** The sealed RSA key that signs this node's tokens. */
@Entity
@Table(name = "token_keys")
public class TokenKey {
  @Id private String id;
  private byte[] sealed;

  protected TokenKey() {}

  TokenKey(String id, byte[] sealed) {
    this.id = id;
    this.sealed = sealed;
  }

  byte[] sealed() {
    return sealed;
  }
}
