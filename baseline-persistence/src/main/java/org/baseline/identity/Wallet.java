package org.baseline.identity;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.UUID;
import org.baseline.platform.Address;

/** An address whose holder can sign in as a user. */
@Entity
@Table(name = "wallets")
public class Wallet {
  @Id private String address;

  @Column(name = "user_id")
  private UUID userId;

  @Column(name = "linked_at")
  private Instant linkedAt;

  protected Wallet() {}

  Wallet(Address address, UUID userId) {
    this.address = address.hex();
    this.userId = userId;
    this.linkedAt = Instant.now().truncatedTo(ChronoUnit.MICROS);
  }

  Address address() {
    return new Address(address);
  }

  UUID userId() {
    return userId;
  }

  Instant linkedAt() {
    return linkedAt;
  }
}
