package org.baseline.certificate;

import static java.util.stream.Collectors.joining;
import static org.baseline.certificate.reading.Section.count;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.baseline.certificate.AnyCertificate.Agreed;
import org.baseline.certificate.Standing.Status;
import org.baseline.certificate.instance.HeadReport;
import org.baseline.certificate.instance.Party;
import org.baseline.certificate.reading.IssuerText;
import org.baseline.certificate.reading.Section;
import org.baseline.platform.Address;

/**
 * The findings in plain words. The verdict, its warnings and the instance's identity come first,
 * and hold no text that the issuer chose; below them such text is always quoted.
 */
abstract sealed class Report permits SequenceReport, ProcessReport {
  private final AnyCertificate certificate;
  private final Findings findings;

  Report(AnyCertificate certificate, Findings findings) {
    this.certificate = certificate;
    this.findings = findings;
  }

  /** What the certificate says. The first section begins with {@link #identity}. */
  abstract List<Section> contents();

  abstract List<String> provenOfTheFormat();

  abstract String whoSawMissingSignatures();

  abstract List<String> uncheckedOfTheFormat();

  List<String> lines() {
    var opening = new ArrayList<>(List.of(verdict()));
    opening.addAll(warnings());
    var sections = new ArrayList<>(contents());
    sections.add(Section.listing("Proven", proven()));
    sections.add(Section.listing("Not checked", unchecked()));
    return Section.after(opening, sections);
  }

  private String verdict() {
    if (!findings.executions(Status.UNCONFIRMED).isEmpty()) {
      return "The certificate is NOT CONFIRMED by the chain.";
    }
    if (!findings.areComplete()) {
      return "The certificate is INCOMPLETE.";
    }
    if (isOutdated()) {
      return "The certificate is valid, but OUTDATED.";
    }
    return notice()
        .map(given -> given.isOver() ? "TERMINATED" : "under NOTICE")
        .map("The certificate is valid, but the instance is %s."::formatted)
        .orElse("The certificate is valid.");
  }

  private List<String> warnings() {
    var warnings = new ArrayList<String>();
    if (findings.standing().isEmpty()) {
      warnings.add(
          "The chain was not asked (--rpc), so its executions count only as SIGNED. Another may"
              + " have taken the place of any of them, and later ones may have followed.");
      List<Integer> pathless =
          indexes().filter(i -> entry(i).merklePath() == null).boxed().toList();
      if (!pathless.isEmpty()) {
        warnings.add("Not on chain even by the issuer's word: " + numbered(pathless) + ".");
      }
    }
    if (isOutdated()) {
      warnings.add(
          "OUTDATED: the chain has later executions of this instance that are NOT shown here. Ask"
              + " for a new certificate.");
    }
    notice()
        .map(given -> HeadReport.warningOf(given.by().hex(), given.endsAt(), given.isOver()))
        .ifPresent(warnings::add);
    List<Integer> unconfirmed = findings.executions(Status.UNCONFIRMED);
    if (!unconfirmed.isEmpty()) {
      warnings.add(
          "The instance has moved on, and the chain does not show whether by way of %s, or of others in their place."
              .formatted(numbered(unconfirmed)));
    }
    List<Integer> signed = findings.executions(Status.SIGNED);
    if (!signed.isEmpty()) {
      warnings.add(
          "Only SIGNED, and not on chain: %s. The parties may have given that up for something else."
              .formatted(numbered(signed)));
    }
    return warnings;
  }

  List<String> identity() {
    return certificate.chain().shieldId().linesWith(certificate.signersDigest());
  }

  String describe(Party party) {
    String role = party.address().equals(certificate.issuer()) ? "  the issuer  " : "  ";
    return party.address() + role + IssuerText.name(party.name());
  }

  List<Integer> executionsOf(int step) {
    return indexes().filter(i -> entry(i).step() == step).boxed().toList();
  }

  String heading(String step, List<Integer> executions) {
    return IssuerText.name(step)
        + ": "
        + (executions.isEmpty()
            ? "no record in this certificate"
            : count(executions.size(), "record") + tally(executions));
  }

  String provedLabel() {
    return findings.coverTheRules() ? "obeys" : "claimed";
  }

  /** Empty until the chain has been asked. */
  private String tally(List<Integer> executions) {
    var tally = new StringBuilder();
    for (Status status : Status.values()) {
      long number = executions.stream().filter(index -> findings.has(index, status)).count();
      if (number > 0) {
        String only = status == Status.SIGNED ? "only " : "";
        tally.append(", " + number + " " + only + status.name().toLowerCase(Locale.ROOT));
      }
    }
    return tally.toString();
  }

  private List<String> proven() {
    List<? extends Agreed> entries = certificate.executions();
    var proven = new ArrayList<String>();
    proven.add(
        "Each execution follows from the one before, and its proof holds (%s, one pairing check)."
            .formatted(count(entries.size(), "proof")));
    if (findings.coverAllSignatures()) {
      boolean lacksSome = entries.stream().anyMatch(entry -> entry.signatures().isEmpty());
      proven.add(
          "Every party signed every execution."
              + (lacksSome ? " " + whoSawMissingSignatures() : ""));
    }
    if (findings.coverTheRules()) {
      proven.add(
          "The proofs are of the rules above. Those were compiled afresh, and every element of the"
              + " keys belongs to them.");
    }
    proven.addAll(provenOfTheFormat());
    List<Integer> shown = indexes().filter(i -> entry(i).showsRecord()).boxed().toList();
    if (!shown.isEmpty()) {
      proven.add(
          findings.executions(Status.ANCHORED).containsAll(shown)
              ? "Each record shown is the one that was agreed and anchored."
              : "Each record shown is that of its execution.");
    }
    proven.addAll(provenOfTheChain());
    return proven;
  }

  private List<String> provenOfTheChain() {
    var proven = new ArrayList<String>();
    Certificate.Root root = certificate.chain().root();
    if (root != null) {
      proven.add(
          "Merkle paths lead from %d of %s to the root %s, said to be the Shield's."
              .formatted(
                  indexes().filter(i -> entry(i).merklePath() != null).count(),
                  count(certificate.executions().size(), "execution"),
                  root.hash()));
      findings
          .rootDepth()
          .ifPresent(
              depth ->
                  proven.add(
                      "On chain %d the Shield had that root in block %d, with %s on top of it."
                          .formatted(
                              certificate.chain().id(), root.block(), count(depth, "block"))));
    }
    List<Integer> anchored = findings.executions(Status.ANCHORED);
    if (!anchored.isEmpty()) {
      proven.add("The Shield took " + numbered(anchored) + " from these parties.");
    }
    if (findings.standing().filter(standing -> !standing.headIsElsewhere()).isPresent()
        && findings.executions(Status.UNCONFIRMED).isEmpty()) {
      proven.add("The chain has no execution of this instance that is not shown here.");
    }
    return proven;
  }

  private List<String> unchecked() {
    var unchecked = new ArrayList<String>();
    if (!findings.coverTheRules()) {
      unchecked.add(
          "THAT THE PROOFS ARE OF THESE RULES. This file leaves out the keys that show it; ask for"
              + " a full one.");
    }
    if (!findings.coverAllSignatures()) {
      unchecked.add("THAT EVERY PARTY SIGNED. Some signatures are said to be only on the chain.");
    }
    unchecked.add(describeSetup());
    unchecked.add("Whose these addresses are: ask each party for its own.");
    unchecked.addAll(uncheckedOfTheFormat());
    unchecked.add("That the parties have signed no later execution, and kept it off the chain.");
    return unchecked;
  }

  private String describeSetup() {
    Certificate.KeyOrigin setup = certificate.setup();
    String who = setup.contributors().stream().map(this::nameOf).collect(joining(", "));
    return (setup.kind().equals("shared")
            ? "The set-up. The issuer says that it was shared by %s, who could forge proofs"
                + " only all together. Ask one whom you trust whether its transcript hash is %s."
            : "The set-up. It was a ONE-PARTY set-up by %s, who could forge proofs if it kept"
                + " its secrets. Its hash is %s.")
        .formatted(who, setup.transcriptHash());
  }

  private String nameOf(Address address) {
    return certificate.parties().stream()
        .filter(party -> party.address().equals(address))
        .map(party -> IssuerText.name(party.name()))
        .findFirst()
        .orElse(address.hex());
  }

  private boolean isOutdated() {
    return findings.standing().filter(Standing::isOutdated).isPresent();
  }

  private Optional<Standing.Notice> notice() {
    return findings.standing().flatMap(Standing::notice);
  }

  private IntStream indexes() {
    return IntStream.range(0, certificate.executions().size());
  }

  private Agreed entry(int index) {
    return certificate.executions().get(index);
  }

  /** Such as "executions 2 to 5 of 5". */
  private String numbered(List<Integer> indexes) {
    int first = indexes.getFirst() + 1;
    int last = indexes.getLast() + 1;
    String which =
        indexes.size() > 2 && last - first + 1 == indexes.size()
            ? first + " to " + last
            : indexes.stream().map(index -> String.valueOf(index + 1)).collect(joining(", "));
    return (first == last ? "execution " : "executions ")
        + which
        + " of "
        + certificate.executions().size();
  }
}
