package org.baseline.chain.following;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import org.baseline.platform.Address;
import org.jspecify.annotations.Nullable;

/** A Shield whose tree the node copies, and how far that has got. */
@Entity
@Table(name = "chain_shields")
public class TrackedShield {
  private static final Duration PAUSE_AFTER_FAULT = Duration.ofSeconds(10);

  @Id private UUID id;
  private Address address;
  private int height;

  /** The last block whose leaves are stored. Null until the contract has said where to begin. */
  @Column(name = "scanned_to")
  private @Nullable Long scannedTo;

  private @Nullable String fault;

  @Column(name = "retry_at")
  private @Nullable Instant retryAt;

  protected TrackedShield() {}

  void begin(int treeHeight, long lastBlockWithNoLeaf) {
    height = treeHeight;
    scannedTo = lastBlockWithNoLeaf;
  }

  void reached(long block) {
    scannedTo = block;
    fault = null;
    retryAt = null;
  }

  /** Reading resumes after this block; below zero, from the contract's beginning. */
  void rewindTo(long block) {
    if (scannedTo != null && scannedTo > block) {
      scannedTo = block < 0 ? null : block;
    }
  }

  void pause(String reason) {
    fault = reason;
    retryAt = Instant.now().plus(PAUSE_AFTER_FAULT);
  }

  Address address() {
    return address;
  }

  int height() {
    return height;
  }

  Optional<Long> scannedTo() {
    return Optional.ofNullable(scannedTo);
  }

  Optional<String> fault() {
    return Optional.ofNullable(fault);
  }
}
