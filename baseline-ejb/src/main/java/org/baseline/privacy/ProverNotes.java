package org.baseline.privacy;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.util.UUID;
import org.baseline.platform.Refusal;

/** Each prover's notes: an append-only list under a Merkle root. */
@ApplicationScoped
@Transactional
class ProverNotes {
  /** A note, and the root of all its prover's notes when it was read. */
  record Entry(ProverNote note, byte[] root) {}

  @Inject ProverRepository provers;
  @Inject ProverNoteRepository notes;

  /** A request that is repeated brings the same id, and gets the note that it made before. */
  ProverNote add(Prover of, UUID noteId, Claim claim) {
    Prover prover = provers.lock(of.organizationId(), of.id());
    ProverNote earlier = notes.find(prover.organizationId(), noteId).orElse(null);
    if (earlier == null) {
      return notes.add(prover.note(noteId, claim.toNote(), claim.nullifierKey(prover.id())));
    }
    if (!earlier.proverId().equals(prover.id())
        || !Claim.fromNote(earlier.content()).publicInputs().equals(claim.publicInputs())) {
      throw Refusal.conflict("this Idempotency-Key was used for another request");
    }
    return earlier;
  }

  Entry read(UUID organizationId, UUID proverId, long index) {
    Prover prover = provers.get(organizationId, proverId);
    NoteTree tree = prover.notes();
    // A note that came after the prover was read is not under this root.
    if (index >= tree.count()) {
      throw Refusal.notFound("note", index);
    }
    return new Entry(notes.at(prover, index), tree.root());
  }
}
