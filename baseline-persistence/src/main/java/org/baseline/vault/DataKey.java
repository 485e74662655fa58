package org.baseline.vault;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;

/** The key that seals the node's secrets, stored wrapped under the master key. */
@Entity
@Table(name = "data_keys")
public class DataKey {
  static final int FIRST_GENERATION = 1;

  @Id private int generation;
  private byte[] wrapped;

  protected DataKey() {}

  DataKey(byte[] wrapped) {
    this.generation = FIRST_GENERATION;
    this.wrapped = wrapped;
  }

  byte[] wrapped() {
    return wrapped;
  }

  void rewrap(byte[] underNewMasterKey) {
    wrapped = underNewMasterKey;
  }
}
