package org.baseline.chain.sending;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.baseline.platform.Address;
import org.jspecify.annotations.Nullable;

/**
 * One nonce of one paying account, and the signed transaction that holds it. It is stored before it
 * is sent, so that whatever happens to the node or to the reply, the same bytes can be sent again.
 */
@Entity
@Table(name = "chain_transactions")
public class ChainTransaction {
  /** What the chain has done with it, so far as the node has seen. */
  public enum Status {
    PENDING,
    SUCCEEDED,
    REVERTED,
    /** Another user of the key took the nonce, or the node no longer has the key. */
    ABANDONED
  }

  @Id private UUID id;
  private Address sender;
  private long nonce;
  private String purpose;
  private String signed;

  /** Of every version that was signed, since any one of them may be the one that is mined. */
  private String hashes;

  @Column(name = "signed_at")
  private Instant signedAt;

  @Enumerated(EnumType.STRING)
  private Status status;

  private @Nullable String complaint;

  @Column(name = "mined_hash")
  private @Nullable String minedHash;

  @Column(name = "block_number")
  private @Nullable Long blockNumber;

  @Column(name = "gas_used")
  private @Nullable Long gasUsed;

  protected ChainTransaction() {}

  ChainTransaction(Address sender, long nonce, String purpose, String signed, String hash) {
    this.id = UUID.randomUUID();
    this.sender = sender;
    this.nonce = nonce;
    this.purpose = purpose;
    this.signed = signed;
    this.hashes = hash;
    this.signedAt = Instant.now();
    this.status = Status.PENDING;
  }

  void replaceWith(String dearer, String hash) {
    signed = dearer;
    hashes = hash + " " + hashes;
    signedAt = Instant.now();
  }

  /** It is with the chain's node, again if a reorg undid it, unless that node complained. */
  void offered(@Nullable String answer) {
    status = Status.PENDING;
    complaint = answer;
    minedHash = null;
    blockNumber = null;
    gasUsed = null;
  }

  void mined(String hash, long block, long gas, boolean succeeded) {
    status = succeeded ? Status.SUCCEEDED : Status.REVERTED;
    complaint = null;
    minedHash = hash;
    blockNumber = block;
    gasUsed = gas;
  }

  void abandon() {
    if (isPending()) {
      status = Status.ABANDONED;
    }
  }

  public UUID id() {
    return id;
  }

  Address sender() {
    return sender;
  }

  long nonce() {
    return nonce;
  }

  String purpose() {
    return purpose;
  }

  String signed() {
    return signed;
  }

  /** The newest first. */
  public List<String> hashes() {
    return List.of(hashes.split(" "));
  }

  Instant signedAt() {
    return signedAt;
  }

  public boolean hasReverted() {
    return status == Status.REVERTED;
  }

  public boolean isPending() {
    return status == Status.PENDING;
  }

  public Optional<String> complaint() {
    return Optional.ofNullable(complaint);
  }
}
