package org.baseline.certificate;

import static org.baseline.certificate.reading.Section.labelled;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.baseline.certificate.reading.IssuerText;
import org.baseline.certificate.reading.Section;
import org.baseline.zk.rules.Rule;
import org.baseline.zk.step.Opening;
import org.baseline.zk.step.StepSpec;

/** The report of a certificate of version 1. */
final class SequenceReport extends Report {
  private final Certificate certificate;

  SequenceReport(Certificate certificate, Findings findings) {
    super(certificate, findings);
    this.certificate = certificate;
  }

  @Override
  List<Section> contents() {
    return List.of(
        new Section("Instance", identity()),
        new Section("Parties", certificate.parties().stream().map(this::describe).toList()),
        new Section(
            "Steps",
            IntStream.range(0, certificate.workflow().steps().size())
                .mapToObj(this::describeStep)
                .flatMap(List::stream)
                .toList()));
  }

  @Override
  List<String> provenOfTheFormat() {
    return List.of();
  }

  @Override
  String whoSawMissingSignatures() {
    return "The Shield saw the signatures that this file lacks.";
  }

  @Override
  List<String> uncheckedOfTheFormat() {
    Certificate.Terms terms = certificate.workflow();
    return List.of(
        ("Names and ids. Those of parties, steps and fields are the issuer's word, as it is that"
                + " this is instance %s of %s, version %s.")
            .formatted(
                certificate.instanceId(),
                IssuerText.name(terms.name()),
                IssuerText.name(terms.version())),
        "That the records are true of the world, or when they were made.");
  }

  private List<String> describeStep(int step) {
    StepSpec spec = certificate.workflow().steps().get(step);
    List<Integer> executed = executionsOf(step);
    var lines = new ArrayList<>(List.of(heading(spec.name(), executed)));
    if (executed.isEmpty()) {
      return lines;
    }
    spec.rules().forEach(rule -> lines.add(labelled(provedLabel(), Rule.normalized(rule))));
    spec.finalityRules().forEach(rule -> lines.add(labelled("not proved", Rule.normalized(rule))));
    for (int i = 0; i < executed.size(); i++) {
      Opening shown = certificate.executions().get(executed.get(i)).disclosure();
      if (shown != null) {
        lines.add(labelled("record " + (i + 1), IssuerText.json(shown.record())));
      }
    }
    return lines;
  }
}
