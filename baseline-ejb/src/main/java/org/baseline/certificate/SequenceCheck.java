package org.baseline.certificate;

import static org.baseline.certificate.reading.BadCertificate.unless;

import java.util.List;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.baseline.certificate.Certificate.Entry;
import org.baseline.chain.contracts.InstanceHistory;
import org.baseline.chain.contracts.ShieldContract;
import org.baseline.zk.step.InstanceState;
import org.baseline.zk.step.Opening;
import org.baseline.zk.step.WorkflowCircuits;

/** Checks a certificate of version 1, whose steps form one line. */
final class SequenceCheck {
  private SequenceCheck() {}

  static Findings of(Certificate certificate) {
    Certificate.Terms terms = certificate.workflow();
    unless(
        terms.circuitFormat() == WorkflowCircuits.FORMAT,
        "this release cannot compile circuits of format " + terms.circuitFormat());
    WorkflowCircuits circuits = WorkflowCircuits.compile(terms.steps());
    int steps = terms.steps().size();
    var common = new CommonChecks(certificate, terms.verifyingKeys());
    common.checkIdentities(terms.id());
    unless(
        common.keys().size() == steps
            && ShieldContract.addressFor(common.keys()).equals(certificate.chain().shield()),
        "its Shield is not the contract of its verifying keys");

    InstanceState state =
        InstanceState.initial(certificate.secret(), common.signersDigest(), steps);
    for (Entry entry : certificate.executions()) {
      String name = "execution " + (state.position() + 1);
      unless(
          circuits.mayFollow(state, entry.step()), name + " is not of a step that may come next");
      InstanceState next = state.after(entry.step(), entry.recordCommitment());
      unless(
          entry.publicInputs().equals(List.of(state.hash(), next.hash(), state.signersDigest())),
          name + " does not follow from the executions before it, among these parties");
      common.checkExecution(name, entry, entry.step(), null);
      Opening shown = entry.disclosure();
      unless(
          shown == null || circuits.commit(entry.step(), shown).equals(entry.recordCommitment()),
          "the record shown for " + name + " is not the one that it commits to");
      state = next;
    }
    common.checkProofs();
    common.checkKeysBelongTo(circuits, IntStream.range(0, steps).boxed().toList());
    return new Findings(
        certificate,
        certificate.keys() != null,
        shield -> standingOf(certificate, shield),
        findings -> new SequenceReport(certificate, findings));
  }

  private static Standing standingOf(Certificate certificate, ShieldContract shield) {
    var history = new InstanceHistory(shield, certificate.signersDigest());
    Certificate.Root root = certificate.chain().root();
    OptionalLong rootBlock = root == null ? OptionalLong.empty() : OptionalLong.of(root.block());
    return Standing.of(
        certificate.executions(), history.head(), states -> history.trace(states, rootBlock));
  }
}
