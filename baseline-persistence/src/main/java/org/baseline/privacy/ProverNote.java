package org.baseline.privacy;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Table;
import java.util.UUID;
import org.baseline.platform.Owned;

/** The record of one proof that a prover made or verified. It holds nothing secret. */
@Entity
@Table(name = "prover_notes")
public class ProverNote extends Owned {
  @Column(name = "prover_id")
  private UUID proverId;

  private long position;
  private byte[] content;

  @Column(name = "nullifier_key")
  private byte[] nullifierKey;

  protected ProverNote() {}

  ProverNote(Prover prover, UUID id, long position, byte[] content, byte[] nullifierKey) {
    super(prover.organizationId(), id);
    this.proverId = prover.id();
    this.position = position;
    this.content = content;
    this.nullifierKey = nullifierKey;
  }

  UUID proverId() {
    return proverId;
  }

  long position() {
    return position;
  }

  byte[] content() {
    return content;
  }

  /** The same for all of a prover's notes of one statement, however their proofs differ. */
  byte[] nullifierKey() {
    return nullifierKey;
  }
}
