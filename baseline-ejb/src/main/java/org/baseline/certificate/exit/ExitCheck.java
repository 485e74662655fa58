package org.baseline.certificate.exit;

import static org.baseline.certificate.reading.BadCertificate.unless;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.baseline.certificate.instance.Anchored;
import org.baseline.certificate.instance.Cast;
import org.baseline.certificate.instance.ChainView;
import org.baseline.certificate.instance.HeadReport;
import org.baseline.certificate.instance.Party;
import org.baseline.certificate.instance.Signers;
import org.baseline.certificate.reading.BadCertificate;
import org.baseline.certificate.reading.IssuerText;
import org.baseline.certificate.reading.Verdict;
import org.baseline.certificate.terms.CheckedTerms;
import org.baseline.certificate.terms.TermsReport;
import org.baseline.chain.contracts.InstanceHistory.OwnLeaf;
import org.baseline.chain.contracts.OrgRegistry;
import org.baseline.chain.contracts.ReceivableId;
import org.baseline.chain.contracts.Transition;
import org.baseline.platform.Address;
import org.baseline.workflow.protocol.state.Casting;
import org.baseline.workflow.protocol.state.ExecutionId;
import org.baseline.workflow.protocol.state.InstanceId;
import org.baseline.zk.field.Fr;
import org.baseline.zk.groth16.Proof;
import org.baseline.zk.process.ProcessSpec;
import org.baseline.zk.process.ProcessState;
import org.baseline.zk.rules.Scope;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * Checks an exit proof, and takes its issuer for a liar. The terms give the Shield's address, the
 * parties' keys and the secret give the signers, and all of those signed the state for that Shield.
 */
public final class ExitCheck {
  private final ExitProof proof;
  private final CheckedTerms terms;
  private final Signers signers;
  private final Cast cast;
  private final ProcessState last;

  /** By the states that the file has. */
  private final Map<SignedState, Fr> hashes = new LinkedHashMap<>();

  private ExitCheck(ExitProof proof, CheckedTerms terms) {
    this.proof = proof;
    this.terms = terms;
    terms.requireOf(proof.chain());
    List<Party> parties = proof.parties().stream().map(ExitProof.Player::party).toList();
    signers = new Signers(parties, proof.secret());
    signers.checkIdentities(
        proof.issuer(), terms.blueprint().definition().workflowId(), proof.instanceId());
    cast = new Cast(terms, castingOf(proof, terms.spec()));
    cast.checkRoles(parties, proof.noticeBy());
    last = checked(proof.last());
    cast.checkUses(last.used(), proof.uses(), proof.secret());
    proof.records().forEach(this::checkShown);
  }

  /** Throws {@link BadCertificate} unless all holds that can be checked with no chain. */
  public static ExitCheck of(JsonNode document, CheckedTerms terms) {
    try {
      return new ExitCheck(ExitProofFile.read(document), terms);
    } catch (IllegalArgumentException e) {
      throw new BadCertificate(String.valueOf(e.getMessage()));
    }
  }

  public Fr signersDigest() {
    return last.signersDigest();
  }

  /**
   * Audits the terms' keys, and asks the chain if there is one. Throws {@link BadCertificate} if
   * either contradicts the proof.
   */
  public Verdict verdict(@Nullable ChainView chain, HolderDemand demand) {
    var rules = new TermsReport(terms, terms.audit());
    return new ExitReport(proof, cast, rules, last, chain == null ? null : ask(chain), demand)
        .verdict();
  }

  private ExitStanding ask(ChainView chain) {
    Anchored anchored = Anchored.read(proof.chain().on(chain.evm()), signersDigest());
    hashes.forEach((state, hash) -> checkPlace(state, hash, anchored));
    var names = new HashMap<Address, String>();
    for (ExitProof.Player party : proof.parties()) {
      OrgRegistry.nameOn(chain.evm(), party.address())
          .ifPresent(name -> names.put(party.address(), name));
    }
    var receivables = new HashMap<ExitProof.Shown, Receivable>();
    for (ExitProof.Shown shown : proof.records()) {
      if (terms.blueprint().mintsToken(shown.step())) {
        receivables.put(shown, Receivable.on(chain, tokenOf(shown)));
      }
    }
    return new ExitStanding(
        new HeadReport(anchored, last.hash(), chain.confirmations()),
        signers.giverOf(anchored.notice(), proof.noticeBy()),
        names,
        receivables);
  }

  private static void checkPlace(SignedState state, Fr hash, Anchored anchored) {
    String name = nameOf(state);
    if (state.position() > anchored.leaves().size()) {
      unless(state.leaf() == null, "the Shield has not taken " + name + " from these parties");
      unless(
          !anchored.isFrozen(),
          "the chain contradicts it. The instance was terminated without " + name);
      return;
    }
    OwnLeaf leaf = anchored.leaves().get(state.position() - 1);
    unless(
        leaf.state().equals(hash),
        "the chain contradicts it. The instance went another way in the place of " + name);
    unless(
        state.leaf() == null
            || state.leaf().equals(new SignedState.Place(leaf.index(), leaf.block())),
        "the chain has " + name + " in another place. After a reorg, ask for a new proof");
  }

  /** One role takes a step that has tokens, so the state need not say who proposed the record. */
  private ReceivableId tokenOf(ExitProof.Shown shown) {
    String role = terms.spec().steps().get(shown.step()).flow().by().getFirst();
    Party proposer =
        proof.parties().stream()
            .filter(party -> party.role().equals(role))
            .findFirst()
            .orElseThrow()
            .party();
    return ReceivableId.of(proposer.checkedKey(), proof.secret(), shown.excerpt().commitment());
  }

  private ProcessState checked(SignedState signed) {
    String name = nameOf(signed);
    ProcessState state =
        signed.opened(terms.spec(), cast.casting(), proof.secret(), signers.digest());
    cast.checkProposal(name, signed.step(), signed.circuit(), signed.proposer());
    Fr hash = state.hash();
    unless(
        terms
            .keyOf(signed.circuit())
            .verifies(
                Proof.fromHex(signed.proof()),
                List.of(signed.previous(), hash, state.signersDigest())),
        "the proof of " + name + " is not of that state, among these parties in these roles");
    // The Shield demanded what is lacking, and nothing is confirmed until it has been asked.
    if (!signed.signatures().isEmpty() || signed.leaf() == null) {
      signers.checkSignatures(
          name,
          signed.signatures(),
          new Transition(
              proof.chain().id(),
              proof.chain().shield(),
              signed.circuit(),
              signed.previous(),
              hash,
              state.signersDigest(),
              signed.trail()));
    }
    hashes.put(signed, hash);
    return state;
  }

  private void checkShown(ExitProof.Shown shown) {
    SignedState earlier = shown.earlier();
    int step = shown.step();
    unless(step >= 0 && step < terms.spec().steps().size(), "it shows a record of no step");
    unless(
        earlier == null || (earlier.step() == step && earlier.position() < last.position()),
        "it shows a record with a state that is not the record's own earlier one");
    String name = "step " + IssuerText.name(terms.spec().steps().get(step).name());
    unless(
        earlier != null || step == proof.last().step() || !terms.spec().hasFinalityRule(step),
        "it lacks the state which tells whether the record of "
            + name
            + " obeys its finality rules");
    ProcessState state = earlier == null ? last : checked(earlier);
    unless(
        shown.excerpt().commitment().equals(state.commitments().get(step)),
        "the fields shown for " + name + " are not of the record that it commits to");
    cast.checkFiles(name, step, shown.excerpt().values());
  }

  private static Casting castingOf(ExitProof proof, ProcessSpec spec) {
    var roles = new HashMap<String, Address>();
    proof.parties().forEach(party -> roles.put(party.role(), party.address()));
    List<String> names = spec.uses().stream().map(Scope.Step::name).sorted().toList();
    unless(
        proof.usedInstances().size() == names.size()
            && proof.usedExecutions().size() == names.size(),
        "it does not name the records that its workflow uses");
    var uses = new HashMap<String, Casting.Use>();
    for (int i = 0; i < names.size(); i++) {
      uses.put(
          names.get(i),
          new Casting.Use(
              new InstanceId(proof.usedInstances().get(i)),
              new ExecutionId(proof.usedExecutions().get(i))));
    }
    return new Casting(proof.opener(), roles, uses);
  }

  private static String nameOf(SignedState state) {
    return "step " + state.position();
  }
}
