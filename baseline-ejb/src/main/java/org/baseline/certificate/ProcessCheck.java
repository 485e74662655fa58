package org.baseline.certificate;

import static org.baseline.certificate.BadCertificate.unless;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.baseline.certificate.Certificate.Party;
import org.baseline.certificate.ProcessCertificate.Entry;
import org.baseline.certificate.ProcessCertificate.WholeRecord;
import org.baseline.chain.contracts.ShieldContract;
import org.baseline.messaging.Completeness;
import org.baseline.platform.Address;
import org.baseline.platform.Json;
import org.baseline.platform.Refusal;
import org.baseline.platform.Sha256;
import org.baseline.workflow.deployment.Blueprint;
import org.baseline.workflow.deployment.Definition;
import org.baseline.workflow.protocol.state.Casting;
import org.baseline.workflow.protocol.state.ExecutionId;
import org.baseline.zk.field.Fr;
import org.baseline.zk.process.LedgerEntry;
import org.baseline.zk.process.ProcessCircuits;
import org.baseline.zk.process.ProcessSpec;
import org.baseline.zk.process.ProcessState;
import org.baseline.zk.record.CanonicalJson;
import org.baseline.zk.record.FileFields;
import org.baseline.zk.rules.Scope;
import org.baseline.zk.step.Move;
import org.baseline.zk.step.StepRecord;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;

/**
 * Checks a certificate of version 2. The Shield's address binds the whole definition, and each
 * state binds the one before, the casting, and its step's proposer, id and time.
 */
final class ProcessCheck {
  private final ProcessCertificate certificate;
  private final Blueprint blueprint;
  private final ProcessCircuits circuits;
  private final ProcessSpec spec;
  private final Casting casting;
  private final CommonChecks common;

  private ProcessCheck(ProcessCertificate certificate) {
    this.certificate = certificate;
    blueprint = compile(certificate.workflow().definition());
    circuits = (ProcessCircuits) blueprint.circuits();
    spec = circuits.spec();
    casting = certificate.casting();
    common = new CommonChecks(certificate, certificate.workflow().verifyingKeys());
  }

  static Findings of(ProcessCertificate certificate) {
    var check = new ProcessCheck(certificate);
    check.common.checkIdentities(check.blueprint.definition().workflowId());
    check.checkShield();
    check.checkCasting();
    check.checkUses();
    check.checkExecutions();
    check.common.checkKeysBelongTo(
        check.circuits, ProcessCertificate.circuitsUsed(certificate.executions()));
    return new Findings(
        certificate,
        shield -> ProcessStanding.of(certificate, check.spec, shield),
        findings -> new ProcessReport(certificate, check.blueprint, findings));
  }

  private static Blueprint compile(JsonNode stated) {
    try {
      Definition definition = Json.MAPPER.treeToValue(stated, Definition.class);
      Completeness.check("definition", definition);
      unless(
          definition.circuitFormat() == ProcessCircuits.FORMAT,
          "a certificate of version 2 is not for circuits of format " + definition.circuitFormat());
      // What the parser passed over would be in the file, and not in the Shield's address.
      unless(
          Sha256.hex(CanonicalJson.write(stated)).equals(definition.digest()),
          "its definition is not written as this release writes one");
      return Blueprint.compile(definition);
    } catch (JacksonException e) {
      throw CertificateFile.malformed("workflow.definition.", e);
    } catch (Refusal e) {
      throw new BadCertificate("its definition does not compile: " + e.reason());
    }
  }

  private void checkShield() {
    unless(
        common.keys().size() == circuits.circuitCount(),
        "it needs a verifying key for each of its " + circuits.circuitCount() + " circuits");
    try {
      unless(
          ShieldContract.addressFor(blueprint.shieldTerms(common.keys()))
              .equals(certificate.chain().shield()),
          "its Shield is not the contract of its definition and its verifying keys");
    } catch (Refusal e) {
      throw new BadCertificate(e.reason());
    }
  }

  private void checkCasting() {
    List<Address> parties = certificate.parties().stream().map(Party::address).sorted().toList();
    unless(
        casting.roles().keySet().equals(Set.copyOf(spec.roles()))
            && casting.parties().equals(parties),
        "its parties do not play the workflow's roles, one each");
    unless(
        casting.playing(spec.openingRoles()).contains(casting.opener()),
        "it was opened by no party that may take a first step");
    Objects.requireNonNull(blueprint.definition().process())
        .players()
        .forEach(
            (role, allowed) ->
                unless(
                    allowed.contains(casting.roles().get(role)),
                    "its workflow does not let that party play " + IssuerText.name(role)));
    unless(
        certificate.noticeBy() == null || parties.contains(certificate.noticeBy()),
        "it says that a stranger gave notice");
  }

  private void checkUses() {
    List<String> names = spec.uses().stream().map(Scope.Step::name).toList();
    unless(
        casting.uses().keySet().equals(Set.copyOf(names))
            && certificate.usedCommitments().size() == names.size()
            && names.containsAll(certificate.uses().keySet()),
        "it does not name the records that its workflow uses");
    certificate
        .uses()
        .forEach(
            (name, record) -> {
              int index = names.indexOf(name);
              unless(
                  circuits
                      .commitUsed(index, record, certificate.secret())
                      .equals(certificate.usedCommitments().get(index)),
                  "the record shown for uses." + name + " is not the one that it commits to");
            });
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
    unless(
        circuits.circuitsOf(step).contains(entry.circuit()),
        name + " names a circuit that is not its step's");
    unless(
        blueprint.processWith(casting).proposersOf(step).contains(entry.proposer()),
        name + " was proposed by a party whose role may not take that step");
    Fr previous = state.hash();
    Fr stamp =
        casting.stamp(
            position, entry.proposer(), new ExecutionId(entry.id()), entry.holdsFinality());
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
    unless(
        entry.shown().stream()
            .allMatch(
                shown -> FileFields.violations(spec.steps().get(step).model(), shown).isEmpty()),
        name + " shows something other than a reference in the place of a file");
  }
}
