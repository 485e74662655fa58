package org.baseline.certificate.terms;

import static java.util.stream.Collectors.joining;
import static org.baseline.certificate.reading.Section.labelled;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.baseline.certificate.reading.IssuerText;
import org.baseline.certificate.reading.Section;
import org.baseline.certificate.reading.Verdict;
import org.baseline.chain.rpc.Evm;
import org.baseline.workflow.deployment.Definition;
import org.baseline.zk.process.ProcessStep;
import org.baseline.zk.process.StatedRule;
import org.baseline.zk.process.Statement;
import org.baseline.zk.rules.Rule;
import org.jspecify.annotations.Nullable;

/** A workflow's terms in plain words. */
public record TermsReport(CheckedTerms terms, boolean areAudited) {
  /** What a file of terms says by itself, for someone who is about to write a statement. */
  public static Verdict of(CheckedTerms terms, @Nullable Evm evm) {
    var report = new TermsReport(terms, terms.audit());
    if (evm != null) {
      var _ = terms.chain().on(evm);
    }
    var unchecked = new ArrayList<>(report.unchecked());
    if (evm == null) {
      unchecked.add("That the chain has this Shield (--rpc).");
    }
    unchecked.add("Who uses them. Anyone can deploy any terms; an exit proof names its parties.");
    return new Verdict(
        report.areAudited,
        Section.after(
            List.of(report.areAudited ? "The terms are valid." : "The terms are INCOMPLETE."),
            List.of(
                new Section("Contract", terms.chain().lines()),
                report.workflow(),
                report.steps(),
                new Section(
                    "A statement can read",
                    Statement.readableIn(terms.circuits()).stream()
                        .map(IssuerText::sentence)
                        .toList()),
                Section.listing("Not checked", unchecked))));
  }

  public Section workflow() {
    Definition definition = terms.blueprint().definition();
    return new Section(
        "Workflow",
        List.of(
            IssuerText.name(definition.name())
                + ", version "
                + IssuerText.name(definition.version())));
  }

  public Section steps() {
    return Section.of(
        "Steps",
        terms.spec().steps().size(),
        step -> Stream.concat(Stream.of(nameOf(step)), linesOf(step).stream()).toList());
  }

  public String nameOf(int step) {
    return IssuerText.name(terms.spec().steps().get(step).name());
  }

  /**
   * Who takes a step and sees it, whether it must reach the chain, its rules, and what it does to
   * the ledger.
   */
  public List<String> linesOf(int index) {
    ProcessStep step = terms.spec().steps().get(index);
    String proved = areAudited ? "obeys" : "claimed";
    var lines = new ArrayList<String>();
    lines.add(labelled("by", names(step.flow().by(), " or ")));
    lines.add(labelled("seen by", names(terms.spec().participantsOf(index), ", ")));
    if (!terms.spec().requiresFinality(index)) {
      lines.add(labelled("finality", "NOT required: it can be agreed and stay off the chain"));
    }
    String key = step.flow().key();
    if (key != null && step.flow().unique()) {
      String token = step.flow().token() ? ", and names a receivable" : "";
      lines.add(labelled("number", IssuerText.name(key) + " is used once" + token));
    }
    for (StatedRule rule : step.rules()) {
      lines.add(
          labelled(
              rule.kind() == StatedRule.Kind.PROVED ? proved : "not proved",
              Rule.normalized(rule.text())));
    }
    BiConsumer<String, Map<String, String>> writes =
        (verb, postings) ->
            new TreeMap<>(postings)
                .forEach(
                    (entry, text) ->
                        lines.add(
                            labelled(
                                proved,
                                "%s ledger %s: %s"
                                    .formatted(
                                        verb, IssuerText.name(entry), Rule.normalized(text)))));
    writes.accept("adds to", step.adds());
    writes.accept("sets", step.sets());
    return lines;
  }

  public List<String> unchecked() {
    var unchecked = new ArrayList<String>();
    if (!areAudited) {
      unchecked.add(
          "THAT THE PROOFS ARE OF THESE RULES. These terms leave out the keys that show it; ask for"
              + " the full file.");
    }
    unchecked.add(
        "The set-up. Whoever knows all of its secrets can forge proofs, though no signature.");
    return unchecked;
  }

  private static String names(List<String> roles, String separator) {
    return roles.stream().map(IssuerText::name).collect(joining(separator));
  }
}
