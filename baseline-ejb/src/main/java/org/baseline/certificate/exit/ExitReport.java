package org.baseline.certificate.exit;

import static org.baseline.certificate.reading.Section.labelled;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.baseline.certificate.instance.Anchored;
import org.baseline.certificate.instance.Cast;
import org.baseline.certificate.instance.HeadReport;
import org.baseline.certificate.reading.IssuerText;
import org.baseline.certificate.reading.Section;
import org.baseline.certificate.reading.Verdict;
import org.baseline.certificate.terms.TermsReport;
import org.baseline.chain.contracts.InstanceStanding.GivenNotice;
import org.baseline.chain.contracts.ReceivablesContract;
import org.baseline.platform.Address;
import org.baseline.platform.Json;
import org.baseline.zk.process.Flow;
import org.baseline.zk.process.ProcessState;
import org.jspecify.annotations.Nullable;

/**
 * An exit proof in plain words. The verdict, its warnings and the instance's identity come first,
 * and hold no text that the issuer chose.
 *
 * @param opened its last state
 * @param standing null if the chain was not asked
 */
record ExitReport(
    ExitProof proof,
    Cast cast,
    TermsReport rules,
    ProcessState opened,
    @Nullable ExitStanding standing,
    HolderDemand demand) {
  Verdict verdict() {
    Optional<String> doubt = doubt();
    var opening =
        new ArrayList<>(List.of("The exit proof is " + doubt.orElseGet(this::confirmation) + "."));
    opening.addAll(warnings());
    return new Verdict(
        doubt.isEmpty(),
        Section.after(
            opening,
            List.of(
                instance(),
                rules.workflow(),
                new Section("Parties", proof.parties().stream().map(this::describe).toList()),
                cast.uses(proof.uses()),
                Section.of(
                    "Records", proof.records().size(), i -> describe(proof.records().get(i))),
                standing == null ? new Section("", List.of()) : standing.head().checkedSteps(),
                rules.steps(),
                Section.listing("Proven", proven()),
                Section.listing("Not checked", unchecked()))));
  }

  /** The gravest reason not to rely on it. */
  private Optional<String> doubt() {
    if (standing == null) {
      return Optional.of("NOT CONFIRMED by the chain");
    }
    Anchored.Place place = standing.head().place();
    if (place != Anchored.Place.HEAD) {
      return Optional.of(
          place == Anchored.Place.PASSED ? "valid, but OUTDATED" : "NOT CONFIRMED by the chain");
    }
    if (!rules.areAudited()) {
      return Optional.of("INCOMPLETE");
    }
    if (proof.states().anyMatch(SignedState::holdsFinality)) {
      return Optional.of("valid, but a step in it BREAKS a finality rule");
    }
    return notice().isPresent() && proof.noticeBy() == null
        ? Optional.of(confirmation())
        : unmetDemand().map("valid, but "::concat);
  }

  private String confirmation() {
    return notice()
        .map(
            given ->
                "valid, but the instance is " + (given.isOver() ? "TERMINATED" : "under NOTICE"))
        .orElse("valid");
  }

  private Optional<String> unmetDemand() {
    if (demand instanceof HolderDemand.None) {
      return Optional.empty();
    }
    if (receivables().isEmpty()) {
      return Optional.of("it shows NO RECEIVABLE");
    }
    if (!proof.records().stream().allMatch(this::showsItsNumber)) {
      return Optional.of("it does NOT SHOW THE NUMBER that names the receivable");
    }
    if (!receivables().stream().allMatch(Receivable::isSettled)) {
      return Optional.of("the receivable's last move is NOT CONFIRMED yet");
    }
    if (demand instanceof HolderDemand.HeldBy(Address wanted)) {
      return Optional.of("the receivable is NOT HELD by " + wanted)
          .filter(
              _ -> !receivables().stream().allMatch(it -> it.holder().equals(Optional.of(wanted))));
    }
    return Optional.of("the receivable is SOLD")
        .filter(_ -> receivables().stream().anyMatch(Receivable::isSold));
  }

  /** Only the step's key is used once. Another field can repeat under a second token. */
  private boolean showsItsNumber(ExitProof.Shown shown) {
    Flow flow = cast.terms().spec().steps().get(shown.step()).flow();
    return !flow.token() || shown.excerpt().fields().containsKey(flow.key());
  }

  private List<String> warnings() {
    if (standing == null) {
      return List.of(
          "The chain was not asked (--rpc). The parties may have given this state up, or gone on"
              + " from it.");
    }
    var warnings = new ArrayList<String>();
    standing.head().warning().ifPresent(warnings::add);
    notice()
        .map(
            given ->
                HeadReport.warningOf(
                    standing.noticeBy().orElseThrow().hex(), given.endsAt(), given.isOver()))
        .ifPresent(warnings::add);
    receivables().stream()
        .filter(Receivable::isSold)
        .forEach(it -> warnings.add("A receivable shown is " + it.status() + "."));
    return warnings;
  }

  private Section instance() {
    SignedState last = proof.last();
    var lines = new ArrayList<>(proof.chain().linesWith(opened.signersDigest()));
    lines.add("id       " + proof.instanceId());
    lines.add("status   " + ending().map(Json::nameOf).orElse("not ended") + " in this state");
    lines.add("last     " + describe(last));
    return new Section("Instance", lines);
  }

  private String describe(SignedState state) {
    return "step %d, %s by %s at %s%s"
        .formatted(
            state.position(),
            rules.nameOf(state.step()),
            cast.roleOf(state.proposer()),
            state.time(),
            state.holdsFinality() ? ", said to BREAK a finality rule" : "");
  }

  private String describe(ExitProof.Player party) {
    String name = standing == null ? null : standing.names().get(party.address());
    return "%s  as %s%s%s"
        .formatted(
            party.address(),
            cast.roleOf(party.address()),
            party.address().equals(proof.issuer()) ? ", the issuer" : "",
            name == null ? "" : ", calls itself " + IssuerText.name(name));
  }

  private List<String> describe(ExitProof.Shown shown) {
    var lines = new ArrayList<String>();
    if (shown.excerpt().commitment().equals(opened.commitments().get(shown.step()))) {
      lines.add("the latest " + rules.nameOf(shown.step()));
    }
    if (shown.earlier() != null) {
      lines.add(describe(shown.earlier()));
    }
    lines.add(labelled("fields", IssuerText.json(shown.excerpt().values())));
    cast.undeclaredIn(shown.step(), shown.excerpt().values()).ifPresent(lines::add);
    Receivable receivable = standing == null ? null : standing.receivables().get(shown);
    if (receivable != null) {
      lines.add(labelled("receivable", receivable.status()));
      lines.add(labelled("token", receivable.id().number() + " of " + ReceivablesContract.ADDRESS));
    }
    return lines;
  }

  private List<String> proven() {
    var proven = new ArrayList<String>();
    proven.add("The Shield's address binds the workflow, with its names, rules and keys.");
    if (rules.areAudited()) {
      proven.add("The rules were compiled afresh, and every element of the keys belongs to them.");
    }
    proven.add(
        "The last step's proof holds. Its state binds the roles, each step's latest record, the"
            + " ledger and the state before.");
    if (!proof.last().signatures().isEmpty()) {
      proven.add("Every party signed that state.");
    }
    if (!proof.records().isEmpty()) {
      proven.add("Each field shown is in the record that the state commits to.");
    }
    return proven;
  }

  private List<String> unchecked() {
    var unchecked = new ArrayList<>(rules.unchecked());
    if (standing == null && proof.states().anyMatch(state -> state.signatures().isEmpty())) {
      unchecked.add("THAT ANY OTHER PARTY SIGNED. The signatures are said to be on the chain.");
    }
    unchecked.add(
        "The proofs of earlier steps. This is no recursive proof: they rest on the Shield where it"
            + " checked them, and elsewhere on the parties' signatures. A certificate has them all.");
    unchecked.add(
        "Whose these addresses are: ask each party for its own. Anyone can take any name.");
    unchecked.add(
        "What only the parties' nodes enforce before they sign: checks, who proposed the earlier"
            + " steps, that a number is used once, and the finality rules of records not shown.");
    if (!proof.records().isEmpty()) {
      unchecked.add(
          "That a field shown has the value that was proved. Those who see the step's records"
              + " compared the two before they signed.");
    }
    unchecked.add(
        "That the records are true of the world. Parties who collude can agree anything.");
    if (!receivables().isEmpty()) {
      unchecked.add("That the debtor pays by this workflow: confirm the Shield's address with it.");
    }
    unchecked.add(HeadReport.OFF_CHAIN);
    return unchecked;
  }

  /** Notice can be given at any time, and means nothing to an instance that has reached its end. */
  private Optional<GivenNotice> notice() {
    return Optional.ofNullable(standing)
        .filter(it -> ending().isEmpty() || it.head().place() == Anchored.Place.ABSENT)
        .flatMap(it -> it.head().anchored().notice());
  }

  private Optional<Flow.Ending> ending() {
    return cast.terms().spec().endingOf(proof.last().step());
  }

  private List<Receivable> receivables() {
    return standing == null
        ? List.of()
        : proof.records().stream()
            .map(standing.receivables()::get)
            .filter(Objects::nonNull)
            .toList();
  }
}
