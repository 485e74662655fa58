package org.baseline.certificate;

import static org.baseline.certificate.Specimen.COUNTERPARTY;
import static org.baseline.certificate.Specimen.ISSUER;
import static org.baseline.certificate.Specimen.addressOf;
import static org.baseline.certificate.Specimen.base64;

import java.security.SecureRandom;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.baseline.certificate.instance.Disclosures;
import org.baseline.certificate.instance.History;
import org.baseline.certificate.terms.CheckedTerms;
import org.baseline.certificate.terms.KeyBytes;
import org.baseline.certificate.terms.PastAudits;
import org.baseline.certificate.terms.ShieldId;
import org.baseline.certificate.terms.TermsFile;
import org.baseline.chain.contracts.Insertion;
import org.baseline.chain.contracts.Notice;
import org.baseline.chain.contracts.OneTimeSigners;
import org.baseline.chain.contracts.ProcessShieldContract;
import org.baseline.chain.contracts.Run;
import org.baseline.chain.contracts.ShieldContract;
import org.baseline.chain.contracts.ShieldTerms;
import org.baseline.chain.contracts.SignedStep;
import org.baseline.chain.contracts.TestChain;
import org.baseline.chain.contracts.Transition;
import org.baseline.chain.following.MerklePath;
import org.baseline.chain.rpc.Call;
import org.baseline.platform.Address;
import org.baseline.platform.Json;
import org.baseline.platform.Sha256;
import org.baseline.workflow.deployment.Blueprint;
import org.baseline.workflow.deployment.Definition;
import org.baseline.workflow.protocol.state.Attempt;
import org.baseline.workflow.protocol.state.Casting;
import org.baseline.workflow.protocol.state.Content;
import org.baseline.workflow.protocol.state.Execution;
import org.baseline.workflow.protocol.state.ExecutionId;
import org.baseline.workflow.protocol.state.InstanceId;
import org.baseline.workflow.protocol.state.ProvedTransition;
import org.baseline.workflow.protocol.state.Signature;
import org.baseline.zk.field.Fr;
import org.baseline.zk.groth16.KeySet;
import org.baseline.zk.groth16.Proof;
import org.baseline.zk.groth16.ProvingKey;
import org.baseline.zk.groth16.SingleSetup;
import org.baseline.zk.process.ProcessCircuits;
import org.baseline.zk.process.ProcessState;
import org.baseline.zk.record.FieldDigests;
import org.baseline.zk.step.Move;
import org.baseline.zk.step.Past;
import org.baseline.zk.step.StepRecord;
import org.jspecify.annotations.Nullable;
import org.web3j.crypto.ECKeyPair;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * An instance of format 2 made with no node: orders under an agreement, and then an invoice. The
 * supplier issues its certificates, and both parties sign whatever they are asked to.
 */
public final class ProcessSpecimen {
  public static final Address SUPPLIER = addressOf(ISSUER);
  public static final Address BUYER = addressOf(COUNTERPARTY);
  public static final Blueprint BLUEPRINT = Blueprint.compile(definition());
  static final ProcessCircuits CIRCUITS = (ProcessCircuits) BLUEPRINT.circuits();
  static final String PDF = "5d".repeat(32);

  private static final SecureRandom RANDOM = new SecureRandom();
  private static final List<ECKeyPair> PARTIES = List.of(ISSUER, COUNTERPARTY);

  /** Circuit 1 is for long orders. None is proved here, so it is spared a set-up. */
  private static final KeySet KEYS =
      SingleSetup.run(List.of(CIRCUITS.system(0), CIRCUITS.system(2)), RANDOM);

  /** An execution, with the state that it leads to. */
  public record Taken(Execution execution, ProcessState state, SignedStep step) {}

  public final ShieldTerms terms;

  private final long chainId;
  private final Blueprint claimed;
  private final Address shield;
  private final Fr secret = Fr.random(RANDOM);
  private final Map<String, JsonNode> used =
      Map.of("agreement", FieldDigests.blinded(Json.tree("{\"limit\": 7331}"), Fr.random(RANDOM)));
  private final Casting casting =
      new Casting(
          BUYER,
          Map.of("buyer", BUYER, "supplier", SUPPLIER),
          Map.of(
              "agreement",
              new Casting.Use(
                  new InstanceId(UUID.randomUUID()), new ExecutionId(UUID.randomUUID()))));
  private final List<Address> signers =
      PARTIES.stream()
          .map(party -> OneTimeSigners.addressOf(party.getPublicKey(), secret))
          .toList();
  private final ProcessState start = CIRCUITS.start(secret, OneTimeSigners.digest(signers), used);

  public ProcessSpecimen(long chainId) {
    this(chainId, BLUEPRINT);
  }

  /** The keys are those of {@link #BLUEPRINT}, whatever workflow the parties claim. */
  public ProcessSpecimen(long chainId, Blueprint claimed) {
    this.chainId = chainId;
    this.claimed = claimed;
    terms =
        claimed.shieldTerms(Stream.of(0, 1, 2).map(each -> keyOf(each).verifyingKey()).toList());
    shield = ShieldContract.addressFor(terms);
  }

  public CheckedTerms smallTerms() {
    return new CheckedTerms(termsWith(null), PastAudits.NONE);
  }

  /** As an outsider has them who audited their keys before. */
  public CheckedTerms auditedTerms() {
    KeyBytes unread = KeyBytes.of(new byte[0]);
    return new CheckedTerms(
        termsWith(new TermsFile.Keys(unread, List.of(unread, unread, unread))), (_, _) -> {});
  }

  private TermsFile termsWith(TermsFile.@Nullable Keys keys) {
    TermsFile small =
        TermsFile.of(new ShieldId(chainId, shield), claimed.definition(), terms.keys());
    return new TermsFile(small.chain(), small.definition(), small.verifyingKeys(), keys);
  }

  /** As one run, in which all but the last are skipped. */
  public Insertion anchor(TestChain chain, Taken... steps) {
    return send(chain, Run.of(Stream.of(steps).map(Taken::step).toList()));
  }

  Insertion send(TestChain chain, Run run) {
    Call call =
        new ProcessShieldContract(chain.evm, shield).anchor(List.of(run), terms.circuitKeys());
    return Insertion.of(chain.send(call).getLogs().getLast());
  }

  public Taken orderThatBreaksAFinalityRule() {
    return take(start, 0, BUYER, "{\"number\": \"PO-77\", \"lines\": []}", true);
  }

  public Taken amendment(Taken order) {
    return take(
        order.state(), 0, BUYER, "{\"number\": \"PO-77\", \"lines\": [{\"quantity\": 41}]}");
  }

  public Taken order(Address proposer) {
    return take(start, 0, proposer, "{\"number\": \"PO-77\", \"lines\": [{\"quantity\": 40}]}");
  }

  public Taken invoice(Taken order) {
    return take(
        order.state(),
        1,
        SUPPLIER,
        """
        {"total": 1250.75, "iban": "DE-SECRET", "note": null,
         "pdf": {"name": "bill.pdf", "media_type": "application/pdf", "size": 9, "sha256": "%s"}}"""
            .formatted(PDF));
  }

  public Call noticeOfTheBuyer(ProcessShieldContract contract) {
    var notice = new Notice(chainId, shield, signers);
    return contract.giveNotice(
        notice.signers(), notice.sign(OneTimeSigners.keyOf(COUNTERPARTY, secret)));
  }

  /** The same step, signed as the end of another history. */
  SignedStep withTrail(Taken taken, Fr trail) {
    Transition real = taken.step().transition();
    return signed(
        new Transition(
            chainId,
            shield,
            real.step(),
            real.previous(),
            real.next(),
            real.signersDigest(),
            trail),
        taken.step().proof());
  }

  /**
   * With the keys.
   *
   * @param anchoring the first leaves of the Shield; null for no paths
   */
  public ObjectNode certify(@Nullable Insertion anchoring, List<String> disclosed, Taken... steps) {
    List<Execution> agreed = Stream.of(steps).map(Taken::execution).toList();
    var paths = new HashMap<Fr, MerklePath>();
    for (int i = 0; anchoring != null && i < anchoring.leaves().size(); i++) {
      paths.put(Fr.fromHex(anchoring.leaves().get(i)), Specimen.path(anchoring, i));
    }
    var shown = new Disclosures(BLUEPRINT, agreed, agreed, disclosed);
    var entries = new Entries(history(steps), paths, shown);
    List<ProcessCertificate.Entry> taken = agreed.stream().map(entries::ofProcess).toList();
    var certificate =
        new ProcessCertificate(
            SUPPLIER,
            new ProcessCertificate.Terms(
                Json.tree(Json.write(claimed.definition())),
                terms.keys().stream().map(key -> base64(key.toBytes())).toList()),
            new Certificate.KeyOrigin("single", "ab".repeat(32), List.of(BUYER)),
            instanceId().value(),
            secret,
            List.of(Specimen.party("Mill", ISSUER), Specimen.party("Shop", COUNTERPARTY)),
            casting,
            start.used(),
            shown.usesAmong(used),
            taken,
            null,
            new Certificate.Anchor(
                chainId,
                shield,
                anchoring == null
                    ? null
                    : new Certificate.Root(anchoring.root(), anchoring.block().number())),
            new Certificate.Keys(
                base64(KEYS.powers().toBytes()),
                ProcessCertificate.circuitsUsed(taken).stream()
                    .map(circuit -> base64(keyOf(circuit).toBytes()))
                    .toList()));
    return Json.tree(CertificateFile.write(certificate, ISSUER).toString()).asObject();
  }

  /** As the supplier's node has it. */
  public History history(Taken... steps) {
    return new History(
        instanceId().value(),
        claimed,
        new ShieldId(chainId, shield),
        start,
        List.of(Specimen.party("Mill", ISSUER), Specimen.party("Shop", COUNTERPARTY)),
        Optional.of(casting),
        used,
        Stream.of(steps).map(Taken::execution).toList(),
        null);
  }

  private Taken take(ProcessState before, int step, Address proposer, String text) {
    return take(before, step, proposer, text, false);
  }

  private Taken take(
      ProcessState before, int step, Address proposer, String text, boolean holdsFinality) {
    int position = before.position() + 1;
    Instant time = Instant.parse("2026-03-02T09:00:00Z").plusSeconds(60L * position);
    var id = new ExecutionId(UUID.randomUUID());
    var past = new Past(before, Map.of(), used);
    JsonNode json = Json.tree(text);
    JsonNode ledger = CIRCUITS.judge(step, json, time, past).ledger();
    var record = new StepRecord(json, Fr.random(RANDOM), time, "B-" + position, ledger);
    Fr stamp = casting.stamp(position, proposer, id, holdsFinality);
    Fr commitment = CIRCUITS.commit(step, record);
    List<Fr> entries = CIRCUITS.commitLedger(step, record, before);
    ProcessState state =
        before.after(new Move(step, before.hash(), commitment, time, stamp, entries));
    int circuit = CIRCUITS.circuitsOf(step).getFirst();
    Proof proof =
        keyOf(circuit)
            .prove(
                CIRCUITS.system(circuit), CIRCUITS.witness(circuit, record, stamp, past), RANDOM);
    SignedStep signed =
        signed(
            new Transition(
                chainId,
                shield,
                circuit,
                before.hash(),
                state.hash(),
                state.signersDigest(),
                before.trail()),
            proof);
    var proved =
        new ProvedTransition(
            1,
            position,
            time,
            commitment,
            before.hash(),
            state.hash(),
            state.signersDigest(),
            proof.toHex(),
            holdsFinality,
            new ProvedTransition.ProcessPart(circuit, before.trail(), stamp, entries));
    Attempt attempt =
        Attempt.of(proved, record.salt(), Attempt.Approval.NOT_NEEDED)
            .signedBy(new Signature(BUYER, signed.signatures().getLast()))
            .signedBy(new Signature(SUPPLIER, signed.signatures().getFirst()));
    return new Taken(
        Execution.queued(id, instanceId(), step, proposer, time)
            .carrying(new Content(json, record.businessId()).withLedger(ledger))
            .agreed(attempt, time),
        state,
        signed);
  }

  private SignedStep signed(Transition transition, Proof proof) {
    return new SignedStep(
        transition,
        proof,
        PARTIES.stream()
            .map(party -> transition.sign(OneTimeSigners.keyOf(party, secret)))
            .toList());
  }

  private InstanceId instanceId() {
    return new InstanceId(Sha256.uuid(BLUEPRINT.definition().workflowId(), secret.toHex()));
  }

  private static ProvingKey keyOf(int circuit) {
    return KEYS.keys().get(CIRCUITS.stepOf(circuit));
  }

  private static Definition definition() {
    return Json.MAPPER.readValue(
        ProcessSpecimen.class.getResourceAsStream("supply.json"), Definition.class);
  }
}
