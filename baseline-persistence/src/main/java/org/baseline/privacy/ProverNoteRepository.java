package org.baseline.privacy;

import jakarta.enterprise.context.ApplicationScoped;
import org.baseline.platform.OwnedRepository;
import org.baseline.platform.Refusal;

@ApplicationScoped
class ProverNoteRepository extends OwnedRepository<ProverNote> {
  ProverNoteRepository() {
    super(ProverNote.class, "note");
  }

  ProverNote at(Prover prover, long position) {
    return of(prover.organizationId())
        .where("proverId", prover.id())
        .where("position", position)
        .first()
        .orElseThrow(() -> Refusal.notFound("note", position));
  }
}
