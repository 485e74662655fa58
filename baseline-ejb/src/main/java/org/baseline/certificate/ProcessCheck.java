package org.baseline.certificate;

import static org.baseline.certificate.reading.BadCertificate.unless;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.baseline.certificate.ProcessCertificate.Entry;
import org.baseline.certificate.ProcessCertificate.WholeRecord;
import org.baseline.certificate.instance.Cast;
import org.baseline.certificate.instance.Excerpt;
import org.baseline.certificate.terms.CheckedTerms;
import org.baseline.certificate.terms.PastAudits;
import org.baseline.certificate.terms.ShieldId;
import org.baseline.certificate.terms.TermsFile;
import org.baseline.workflow.protocol.state.ExecutionId;
import org.baseline.zk.field.Fr;
import org.baseline.zk.process.LedgerEntry;
import org.baseline.zk.process.ProcessCircuits;
import org.baseline.zk.process.ProcessSpec;
import org.baseline.zk.process.ProcessState;
import org.baseline.zk.step.Move;
import org.baseline.zk.step.StepRecord;
import org.jspecify.annotations.Nullable;

/**
 * Checks a certificate of version 2. The Shield's address binds the whole definition, and each
 * state binds the one before, the casting, and its step's proposer, id and time.
 */
final class ProcessCheck {
  private final ProcessCertificate certificate;
  private final ProcessCircuits circuits;
  private final ProcessSpec spec;
  private final Cast cast;
  private final CommonChecks common;

  private ProcessCheck(ProcessCertificate certificate, CheckedTerms terms) {
    this.certificate = certificate;
    circuits = terms.circuits();
    spec = circuits.spec();
    cast = new Cast(terms, certificate.casting());
    common = new CommonChecks(certificate, certificate.workflow().verifyingKeys());
  }

  /** Takes terms from a file of their own, whose keys serve a certificate that has none. */
  static Findings of(ProcessCertificate certificate, @Nullable CheckedTerms apart) {
    ProcessCertificate.Terms stated = certificate.workflow();
    ShieldId shield = certificate.chain().shieldId();
    var terms =
        new CheckedTerms(
            new TermsFile(shield, stated.definition(), stated.verifyingKeys(), null),
            PastAudits.NONE);
    var check = new ProcessCheck(certificate, terms);
    check.common.checkIdentities(terms.blueprint().definition().workflowId());
    check.cast.checkRoles(certificate.parties(), certificate.noticeBy());
    check.cast.checkUses(certificate.usedCommitments(), certificate.uses(), certificate.secret());
    check.checkExecutions();
    List<Integer> used = ProcessCertificate.circuitsUsed(certificate.executions());
    check.common.checkKeysBelongTo(check.circuits, used);
    if (apart != null) {
      apart.requireOf(shield);
    }
    return new Findings(
        certificate,
        certificate.keys() != null || (apart != null && apart.audit()),
        contract -> ProcessStanding.of(certificate, check.spec, contract),
        findings -> new ProcessReport(certificate, check.cast, findings));
  }

  private void checkExecutions() {
    ProcessState state =
        ProcessState.initial(
            certificate.secret(),
            common.signersDigest(),
            spec.steps().size(),
            certificate.usedCommitments(),
            spec.ledger().size());
    for (Entry entry : certificate.executions()) {
      state = after(state, entry);
    }
    common.checkProofs();
  }

  private ProcessState after(ProcessState state, Entry entry) {
    int position = state.position() + 1;
    int step = entry.step();
    String name = "execution " + position;
    unless(
        circuits.order().mayFollow(state.lastStep(), step),
        name + " is not of a step that may come next");
    cast.checkProposal(name, step, entry.circuit(), entry.proposer());
    Fr previous = state.hash();
    Fr stamp =
        cast.casting()
            .stamp(position, entry.proposer(), new ExecutionId(entry.id()), entry.holdsFinality());
    ProcessState next =
        state.after(
            new Move(
                step, previous, entry.recordCommitment(), entry.time(), stamp, entry.ledger()));
    unless(
        entry.publicInputs().equals(List.of(previous, next.hash(), state.signersDigest())),
        name
            + " does not follow from the executions before it, among these parties in these"
            + " roles, with that id, proposer and time");
    common.checkExecution(name, entry, entry.circuit(), state.trail());
    checkShown(name, entry, state);
    return next;
  }

  private void checkShown(String name, Entry entry, ProcessState before) {
    int step = entry.step();
    WholeRecord whole = entry.disclosure();
    Excerpt excerpt = entry.excerpt();
    unless(whole == null || excerpt == null, name + " shows its record twice");
    unless(
        excerpt == null || excerpt.commitment().equals(entry.recordCommitment()),
        "the fields shown for " + name + " are not of the record that it commits to");
    if (whole != null) {
      StepRecord record = whole.at(entry.time());
      unless(
          circuits.commit(step, record).equals(entry.recordCommitment()),
          "the record shown for " + name + " is not the one that it commits to");
      unless(
          Set.copyOf(whole.ledger().propertyNames())
                  .equals(
                      spec.ledger().stream()
                          .filter(each -> spec.writersOf(each).contains(step))
                          .map(LedgerEntry::name)
                          .collect(Collectors.toSet()))
              && circuits.commitLedger(step, record, before).equals(entry.ledger()),
          "the ledger shown for " + name + " is not the one that it commits to");
    }
    entry.shown().ifPresent(shown -> cast.checkFiles(name, step, shown));
  }
}
