package org.baseline.certificate;

import static org.baseline.certificate.reading.Section.labelled;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.baseline.certificate.ProcessCertificate.Entry;
import org.baseline.certificate.ProcessCertificate.WholeRecord;
import org.baseline.certificate.Standing.Status;
import org.baseline.certificate.instance.Cast;
import org.baseline.certificate.reading.IssuerText;
import org.baseline.certificate.reading.Section;
import org.baseline.certificate.terms.TermsReport;
import org.baseline.platform.Json;
import org.baseline.zk.process.Flow;
import org.baseline.zk.process.LedgerEntry;
import org.baseline.zk.process.ProcessSpec;
import org.baseline.zk.record.FileFields;

/**
 * The report of a certificate of version 2: who played what, who did what and when, and the end.
 */
final class ProcessReport extends Report {
  private final ProcessCertificate certificate;
  private final Cast cast;
  private final TermsReport terms;
  private final ProcessSpec spec;
  private final Findings findings;

  ProcessReport(ProcessCertificate certificate, Cast cast, Findings findings) {
    super(certificate, findings);
    this.certificate = certificate;
    this.findings = findings;
    this.cast = cast;
    terms = new TermsReport(cast.terms(), findings.coverTheRules());
    spec = cast.terms().spec();
  }

  @Override
  List<Section> contents() {
    return List.of(
        new Section(
            "Instance",
            Stream.concat(
                    identity().stream(),
                    Stream.of("id       " + certificate.instanceId(), "status   " + status()))
                .toList()),
        terms.workflow(),
        new Section(
            "Parties",
            certificate.parties().stream()
                .map(party -> describe(party) + " as " + cast.roleOf(party.address()))
                .toList()),
        cast.uses(certificate.uses()),
        Section.of("Steps", spec.steps().size(), this::describeStep),
        Section.of("Executions", certificate.executions().size(), this::describeExecution));
  }

  @Override
  List<String> provenOfTheFormat() {
    var proven = new ArrayList<String>();
    proven.add(
        "The Shield's address binds the workflow, with the names of its roles, steps and fields.");
    proven.add(
        "Each state binds the roles, and its execution's id, time and proposer. Each proposer"
            + " plays a role that may take that step.");
    if (!certificate.uses().isEmpty()) {
      proven.add("Each record shown under Uses is the one that the rules read.");
    }
    return proven;
  }

  @Override
  String whoSawMissingSignatures() {
    return "Where this file lacks signatures, the Shield saw them, or those of a later step that"
        + " vouches for that one.";
  }

  @Override
  List<String> uncheckedOfTheFormat() {
    var unchecked = new ArrayList<String>();
    unchecked.add("The parties' names, which are the issuer's word.");
    unchecked.add(
        "What only the parties' nodes enforce before they sign: rules marked as not proved, that"
            + " a key is used once, and who may play a role for which the workflow names no one.");
    if (!spec.uses().isEmpty()) {
      unchecked.add(
          "That each record under Uses is a final one of the instance named. The parties signed"
              + " that it is; ask for that instance's certificate.");
    }
    if (certificate.executions().stream().anyMatch(entry -> entry.excerpt() != null)) {
      unchecked.add(
          "That a field shown alone has the value that the proof is about. Those who see the"
              + " step's records compared the two before they signed; the whole record shows it.");
    }
    if (certificate.executions().stream().anyMatch(this::showsAFile)) {
      unchecked.add("The contents of files. Compare the SHA-256 of your copy with the one shown.");
    }
    if (certificate.executions().stream()
        .anyMatch(entry -> cast.terms().blueprint().mintsToken(entry.step()))) {
      unchecked.add("Whether its receivables have been SOLD. An exit proof shows who holds them.");
    }
    unchecked.add(
        "That the records are true of the world. The times are those that the parties signed, and"
            + " not the chain's.");
    return unchecked;
  }

  /** It holds no text of the issuer's. */
  private String status() {
    int last = certificate.executions().size() - 1;
    Optional<Flow.Ending> ending = spec.endingOf(certificate.executions().get(last).step());
    Optional<Standing.Notice> notice = findings.standing().flatMap(Standing::notice);
    if (notice.isPresent()) {
      return (notice.get().isOver() ? "terminated by " : "under notice from ") + notice.get().by();
    }
    if (findings.standing().isEmpty() && certificate.noticeBy() != null && ending.isEmpty()) {
      return "terminated by " + certificate.noticeBy() + ", as the issuer says";
    }
    return ending
        .map(
            how ->
                "%s by execution %d%s"
                    .formatted(
                        Json.nameOf(how),
                        last + 1,
                        findings.has(last, Status.ANCHORED) ? "" : ", which counts only as signed"))
        .orElse("not ended by any execution shown");
  }

  private List<String> describeStep(int index) {
    List<Integer> executed = executionsOf(index);
    var lines = new ArrayList<>(List.of(heading(spec.steps().get(index).name(), executed)));
    if (!executed.isEmpty()) {
      lines.addAll(terms.linesOf(index));
    }
    return lines;
  }

  private List<String> describeExecution(int index) {
    Entry entry = certificate.executions().get(index);
    var lines = new ArrayList<String>();
    lines.add(
        "%d. %s  %s by %s, id %s%s%s"
            .formatted(
                index + 1,
                entry.time(),
                IssuerText.name(spec.steps().get(entry.step()).name()),
                cast.roleOf(entry.proposer()),
                entry.id(),
                findings.has(index, Status.SIGNED) ? ", only signed" : "",
                entry.holdsFinality() ? ", said to BREAK a finality rule" : ""));
    WholeRecord whole = entry.disclosure();
    entry
        .shown()
        .ifPresent(
            shown ->
                lines.add(labelled(whole == null ? "in part" : "record", IssuerText.json(shown))));
    entry.shown().flatMap(shown -> cast.undeclaredIn(entry.step(), shown)).ifPresent(lines::add);
    for (LedgerEntry written : spec.ledger()) {
      if (whole != null && whole.ledger().has(written.name())) {
        lines.add(
            labelled(
                "ledger",
                IssuerText.name(written.name())
                    + " is then "
                    + IssuerText.json(written.shown(whole.ledger()))));
      }
    }
    return lines;
  }

  private boolean showsAFile(Entry entry) {
    return entry.shown().stream()
        .anyMatch(shown -> !FileFields.in(spec.steps().get(entry.step()).model(), shown).isEmpty());
  }
}
