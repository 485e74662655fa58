package org.baseline.privacy;

import static java.util.Objects.requireNonNull;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Table;
import java.util.Locale;
import java.util.UUID;
import org.baseline.platform.Owned;
import org.baseline.platform.Refusal;
import org.jspecify.annotations.Nullable;

/** A circuit with its keys, which never change once it has them, and the notes of its proofs. */
@Entity
@Table(name = "provers")
public class Prover extends Owned {
  /** Where the circuit comes from. */
  enum Kind {
    PREIMAGE_HASH,
    WORKSTEP,
    ZKEY
  }

  enum Status {
    PENDING_SETUP,
    RUNNING_SETUP,
    PROVISIONED,
    FAILED
  }

  @Enumerated(EnumType.STRING)
  private Kind kind;

  private @Nullable String name;
  private @Nullable String description;

  @Enumerated(EnumType.STRING)
  private Status status;

  private @Nullable String reason;

  @Column(name = "proving_key")
  private @Nullable String provingKeyArtifact;

  @Column(name = "verifying_key")
  private byte @Nullable [] verifyingKey;

  @Column(name = "note_count")
  private long noteCount;

  @Column(name = "note_subtrees")
  private byte[] noteSubtrees;

  protected Prover() {}

  Prover(
      UUID organizationId,
      UUID id,
      Kind kind,
      @Nullable String name,
      @Nullable String description) {
    super(organizationId, id);
    this.kind = kind;
    this.name = name;
    this.description = description;
    status = Status.PENDING_SETUP;
    noteSubtrees = NoteTree.EMPTY.subtrees();
  }

  /** Returns whether there is anything to set up. */
  boolean startSetup() {
    return moveTo(Status.RUNNING_SETUP, null);
  }

  void failSetup(String reason) {
    moveTo(Status.FAILED, reason);
  }

  /** The first keys stay, since proofs may already have been made with them. */
  void provision(String provingKeyArtifact, byte[] verifyingKey) {
    if (moveTo(Status.PROVISIONED, null)) {
      this.provingKeyArtifact = provingKeyArtifact;
      this.verifyingKey = verifyingKey;
    }
  }

  /** The prover must be locked. */
  ProverNote note(UUID noteId, byte[] content, byte[] nullifierKey) {
    noteSubtrees = notes().with(content).subtrees();
    return new ProverNote(this, noteId, noteCount++, content, nullifierKey);
  }

  NoteTree notes() {
    return new NoteTree(noteCount, noteSubtrees);
  }

  boolean isProvisioned() {
    return status == Status.PROVISIONED;
  }

  String provingKeyArtifact() {
    requireProvisioned();
    return requireNonNull(provingKeyArtifact);
  }

  byte[] verifyingKey() {
    requireProvisioned();
    return requireNonNull(verifyingKey);
  }

  Kind kind() {
    return kind;
  }

  @Nullable String name() {
    return name;
  }

  @Nullable String description() {
    return description;
  }

  Status status() {
    return status;
  }

  /** Why the set-up failed. */
  @Nullable String reason() {
    return reason;
  }

  private boolean moveTo(Status next, @Nullable String reason) {
    if (isProvisioned()) {
      return false;
    }
    status = next;
    this.reason = reason;
    return true;
  }

  private void requireProvisioned() {
    if (!isProvisioned()) {
      throw Refusal.invalid(
          "status",
          "prover %s has no keys: its status is %s, not provisioned"
              .formatted(id(), status.name().toLowerCase(Locale.ROOT)));
    }
  }
}
