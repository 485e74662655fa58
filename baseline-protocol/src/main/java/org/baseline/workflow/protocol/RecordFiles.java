package org.baseline.workflow.protocol;

import java.util.Comparator;
import java.util.List;
import org.baseline.platform.Address;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.Refusal;
import org.baseline.workflow.protocol.state.Execution;
import org.baseline.workflow.protocol.state.Phase;
import org.baseline.zk.record.FileReference;

/**
 * A record has only the hash of a file. No one proposes or signs it without the bytes, so each
 * participant of an agreed step can show the file, and give it back to one that has lost it.
 */
record RecordFiles(WorkingCopy copy) {
  void requireHeld(Execution ours) {
    List<Refusal.Problem> problems =
        copy.lookups().missingFiles(ours).stream()
            .map(
                file ->
                    new Refusal.Problem(
                        file.field()
                            + " names a file that this organization does not hold: upload it, and"
                            + " give the size and sha256 that the upload answers",
                        file.field()))
            .toList();
    if (!problems.isEmpty()) {
      throw new Refusal(ErrorCode.INVALID, problems);
    }
  }

  boolean holdBack(Execution execution) {
    return execution.is(Phase.PROPOSED)
        && !copy.isOurs(execution)
        && !execution.isSignedBy(copy.self())
        && !copy.lookups().missingFiles(execution).isEmpty();
  }

  void fetch(Execution execution) {
    List<FileReference> missing = copy.lookups().missingFiles(execution);
    if (!missing.isEmpty() && !sourcesFor(execution).isEmpty()) {
      copy.emit(new Effect.FetchFiles(execution, missing, sourcesFor(execution)));
    }
  }

  void askAgain() {
    copy.lookups().awaitingFiles().forEach(this::fetch);
  }

  /** An agreed step lacks its files only after a restore. */
  boolean areAwaited() {
    return copy.hasAskedForFiles()
        || copy.lookups().awaitingFiles().stream()
            .anyMatch(each -> each.isAgreed() && !sourcesFor(each).isEmpty());
  }

  /** A file that matches needs nothing done here: signing is tried after every input. */
  void take(Input.FileChecked checked) {
    Execution execution = copy.get(checked.id());
    if (checked.matches() || !holdBack(execution)) {
      return;
    }
    copy.lookups().missingFiles(execution).stream()
        .filter(file -> file.sha256().equals(checked.sha256()))
        .findFirst()
        .map(
            file ->
                "the file that came for %s, %s, does not match the sha256 in the record"
                    .formatted(file.field(), file.name()))
        .ifPresent(reason -> new Closing(copy).reject(execution, reason));
  }

  /** Until all have signed, only the proposer is sure to have them. */
  private List<Address> sourcesFor(Execution execution) {
    Terms terms = copy.terms();
    return terms.others().stream()
        .filter(party -> terms.isMember(party) && terms.takesPart(party, execution.step()))
        .filter(party -> execution.isAgreed() || party.equals(execution.proposer()))
        .sorted(Comparator.comparing(party -> !party.equals(execution.proposer())))
        .toList();
  }
}
