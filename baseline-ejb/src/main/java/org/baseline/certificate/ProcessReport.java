package org.baseline.certificate;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.baseline.certificate.ProcessCertificate.Entry;
import org.baseline.certificate.ProcessCertificate.WholeRecord;
import org.baseline.certificate.Standing.Status;
import org.baseline.platform.Address;
import org.baseline.platform.Json;
import org.baseline.workflow.deployment.Blueprint;
import org.baseline.workflow.deployment.Definition;
import org.baseline.workflow.deployment.ProcessDefinition;
import org.baseline.workflow.protocol.state.Casting;
import org.baseline.zk.process.Flow;
import org.baseline.zk.process.LedgerEntry;
import org.baseline.zk.process.ProcessSpec;
import org.baseline.zk.process.ProcessStep;
import org.baseline.zk.process.StatedRule;
import org.baseline.zk.record.FieldDigests;
import org.baseline.zk.record.FileFields;
import org.baseline.zk.rules.Rule;
import tools.jackson.databind.JsonNode;

/**
 * The report of a certificate of version 2: who played what, who did what and when, and the end.
 */
final class ProcessReport extends Report {
  private final ProcessCertificate certificate;
  private final Definition definition;
  private final ProcessSpec spec;
  private final Findings findings;

  ProcessReport(ProcessCertificate certificate, Blueprint blueprint, Findings findings) {
    super(certificate, findings);
    this.certificate = certificate;
    this.findings = findings;
    definition = blueprint.definition();
    spec = blueprint.process().orElseThrow();
  }

  @Override
  List<Section> contents() {
    return Stream.of(
            new Section(
                "Instance",
                Stream.concat(
                        identity().stream(),
                        Stream.of("id       " + certificate.instanceId(), "status   " + status()))
                    .toList()),
            new Section(
                "Workflow",
                List.of(
                    IssuerText.name(definition.name())
                        + ", version "
                        + IssuerText.name(definition.version()))),
            new Section(
                "Parties",
                certificate.parties().stream()
                    .map(party -> describe(party) + " as " + roleOf(party.address()))
                    .toList()),
            section("Uses", spec.uses().size(), this::describeUse),
            section("Steps", spec.steps().size(), this::describeStep),
            section("Executions", certificate.executions().size(), this::describeExecution))
        .filter(section -> !section.lines().isEmpty())
        .toList();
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

  private List<String> describeUse(int index) {
    String name = spec.uses().get(index).name();
    ProcessDefinition.Use use =
        Objects.requireNonNull(Objects.requireNonNull(definition.process()).uses().get(name));
    Casting.Use named = Objects.requireNonNull(certificate.casting().uses().get(name));
    var lines = new ArrayList<String>();
    lines.add(
        "%s: %s of %s, execution %s of instance %s"
            .formatted(
                IssuerText.name(name),
                IssuerText.name(use.step()),
                IssuerText.name(use.workflow()),
                named.executionId(),
                named.instanceId()));
    JsonNode shown = certificate.uses().get(name);
    if (shown != null) {
      lines.add(labelled("record", IssuerText.json(FieldDigests.unblinded(shown))));
    }
    return lines;
  }

  private List<String> describeStep(int index) {
    ProcessStep step = spec.steps().get(index);
    List<Integer> executed = executionsOf(index);
    var lines = new ArrayList<>(List.of(heading(step.name(), executed)));
    if (executed.isEmpty()) {
      return lines;
    }
    lines.add(labelled("by", names(step.flow().by(), " or ")));
    lines.add(labelled("seen by", names(spec.participantsOf(index), ", ")));
    for (StatedRule rule : step.rules()) {
      lines.add(
          labelled(
              rule.kind() == StatedRule.Kind.PROVED ? provedLabel() : "not proved",
              Rule.normalized(rule.text())));
    }
    BiConsumer<String, Map<String, String>> writes =
        (verb, postings) ->
            new TreeMap<>(postings)
                .forEach(
                    (entry, text) ->
                        lines.add(
                            labelled(
                                provedLabel(),
                                "%s ledger %s: %s"
                                    .formatted(
                                        verb, IssuerText.name(entry), Rule.normalized(text)))));
    writes.accept("adds to", step.adds());
    writes.accept("sets", step.sets());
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
                roleOf(entry.proposer()),
                entry.id(),
                findings.has(index, Status.SIGNED) ? ", only signed" : "",
                entry.holdsFinality() ? ", said to BREAK a finality rule" : ""));
    WholeRecord whole = entry.disclosure();
    entry
        .shown()
        .ifPresent(
            shown ->
                lines.add(labelled(whole == null ? "in part" : "record", IssuerText.json(shown))));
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

  private String roleOf(Address party) {
    return IssuerText.name(certificate.casting().roleOf(party));
  }

  private static String names(List<String> roles, String separator) {
    return roles.stream().map(IssuerText::name).collect(joining(separator));
  }

  private static Section section(String title, int parts, IntFunction<List<String>> part) {
    return new Section(
        title, IntStream.range(0, parts).mapToObj(part).flatMap(List::stream).toList());
  }
}
