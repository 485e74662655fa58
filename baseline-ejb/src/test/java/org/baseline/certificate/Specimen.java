package org.baseline.certificate;

import java.math.BigInteger;
import java.security.NoSuchAlgorithmException;
import java.security.SecureRandom;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.baseline.certificate.Certificate.Entry;
import org.baseline.certificate.instance.Party;
import org.baseline.chain.contracts.Insertion;
import org.baseline.chain.contracts.OneTimeSigners;
import org.baseline.chain.contracts.ShieldContract;
import org.baseline.chain.contracts.SignedStep;
import org.baseline.chain.contracts.Transition;
import org.baseline.chain.following.MerklePath;
import org.baseline.chain.following.MerkleTree;
import org.baseline.chain.following.PathNode;
import org.baseline.chain.rpc.BlockId;
import org.baseline.platform.Address;
import org.baseline.platform.Json;
import org.baseline.platform.Sha256;
import org.baseline.zk.field.Fr;
import org.baseline.zk.field.FrVector;
import org.baseline.zk.groth16.KeySet;
import org.baseline.zk.groth16.Proof;
import org.baseline.zk.groth16.ProvingKey;
import org.baseline.zk.groth16.SingleSetup;
import org.baseline.zk.groth16.VerifyingKey;
import org.baseline.zk.record.Field;
import org.baseline.zk.record.Model;
import org.baseline.zk.step.InstanceState;
import org.baseline.zk.step.Opening;
import org.baseline.zk.step.StepSpec;
import org.baseline.zk.step.WorkflowCircuits;
import org.jspecify.annotations.Nullable;
import org.web3j.crypto.ECKeyPair;
import org.web3j.crypto.Keys;
import tools.jackson.databind.node.ObjectNode;

/**
 * An instance made with no node: two parties, and readings that must rise. The parties sign
 * whatever they are asked to, and the issuer has kept the set-up's secrets.
 */
public final class Specimen {
  public static final ECKeyPair ISSUER = ECKeyPair.create(BigInteger.valueOf(1001));
  static final ECKeyPair COUNTERPARTY = ECKeyPair.create(BigInteger.valueOf(1002));
  static final String RULE = "level > previous.level";

  private static final SecureRandom RANDOM = new SecureRandom();
  private static final List<ECKeyPair> PARTIES = List.of(ISSUER, COUNTERPARTY);
  private static final StepSpec STEP =
      new StepSpec(
          "reading",
          new Model(List.of(new Field("level", "decimal", true, 2, null, List.of()))),
          List.of(RULE),
          List.of(),
          true);
  private static final WorkflowCircuits CIRCUITS = WorkflowCircuits.compile(List.of(STEP));
  private static final KeySet KEYS = SingleSetup.run(List.of(CIRCUITS.system(0)), keptSecrets());
  private static final ProvingKey KEY = KEYS.keys().getFirst();
  private static final Address SHIELD = ShieldContract.addressFor(List.of(KEY.verifyingKey()));

  /** An execution, with the state that it leads to. */
  record Reading(Opening record, InstanceState state, SignedStep step) {
    Reading unsigned() {
      return new Reading(record, state, new SignedStep(step.transition(), step.proof(), List.of()));
    }
  }

  private final long chainId;
  private final Fr secret = Fr.random(RANDOM);

  Specimen() {
    this(5);
  }

  Specimen(long chainId) {
    this.chainId = chainId;
  }

  VerifyingKey verifyingKey() {
    return KEY.verifyingKey();
  }

  /** An honest certificate of two anchored readings. */
  ObjectNode file() {
    Reading first = first("3.5");
    Reading second = after(first, "7.25, \"note\": \"shown\"");
    List<String> leaves = List.of(first.state().hash().toHex(), second.state().hash().toHex());
    String root = MerkleTree.of(ShieldContract.HEIGHT, leaves).root();
    return certify(new Insertion(0, leaves, root, "", new BlockId(9, "")), first, second);
  }

  Reading first(String level) {
    Fr signers =
        OneTimeSigners.digest(
            PARTIES.stream()
                .map(party -> OneTimeSigners.addressOf(party.getPublicKey(), secret))
                .toList());
    return reading(InstanceState.initial(secret, signers, 1), Map.of(), level);
  }

  Reading after(Reading earlier, String level) {
    return reading(earlier.state(), Map.of(0, earlier.record()), level);
  }

  /** A step with a forged proof, which brings the reading's leaf under a signer of its own. */
  SignedStep planted(Reading reading) {
    ECKeyPair own = OneTimeSigners.keyOf(ISSUER, Fr.random(RANDOM));
    Fr signers = OneTimeSigners.digest(List.of(addressOf(own)));
    Fr leaf = reading.state().hash();
    var transition = new Transition(chainId, SHIELD, 0, Fr.ZERO, leaf, signers);
    SecureRandom secrets = keptSecrets();
    Fr delta = Stream.generate(() -> Fr.random(secrets)).limit(4).toList().getLast();
    VerifyingKey key = verifyingKey();
    var inputs = key.inputs().weightedSum(FrVector.of(List.of(Fr.ONE, Fr.ZERO, leaf, signers)));
    var forged = new Proof(key.alpha(), key.beta(), inputs.multiply(delta.inverse()).negate());
    return new SignedStep(transition, forged, List.of(transition.sign(own)));
  }

  /**
   * Shows the last reading's record.
   *
   * @param anchoring the first leaves of the Shield, one for each reading; null for no paths
   */
  ObjectNode certify(@Nullable Insertion anchoring, Reading... readings) {
    UUID workflowId = UUID.randomUUID();
    var certificate =
        new Certificate(
            addressOf(ISSUER),
            new Certificate.Terms(
                workflowId,
                "Gauge",
                "1.0.0",
                WorkflowCircuits.FORMAT,
                List.of(STEP),
                List.of(base64(verifyingKey().toBytes()))),
            new Certificate.KeyOrigin("single", "ab".repeat(32), List.of(addressOf(ISSUER))),
            Sha256.uuid(workflowId, secret.toHex()),
            secret,
            List.of(party("Issuer", ISSUER), party("Counterparty", COUNTERPARTY)),
            IntStream.range(0, readings.length)
                .mapToObj(
                    i ->
                        entry(
                            readings[i],
                            anchoring == null ? null : path(anchoring, i),
                            i == readings.length - 1))
                .toList(),
            new Certificate.Anchor(
                chainId,
                SHIELD,
                anchoring == null
                    ? null
                    : new Certificate.Root(anchoring.root(), anchoring.block().number())),
            new Certificate.Keys(base64(KEYS.powers().toBytes()), List.of(base64(KEY.toBytes()))));
    return Json.tree(CertificateFile.write(certificate, ISSUER).toString()).asObject();
  }

  private Reading reading(InstanceState before, Map<Integer, Opening> latest, String level) {
    var record =
        new Opening(Json.tree("{\"level\": " + level + "}"), Fr.of(11L + before.position()));
    InstanceState state = before.after(0, CIRCUITS.commit(0, record));
    var transition =
        new Transition(chainId, SHIELD, 0, before.hash(), state.hash(), state.signersDigest());
    Proof proof =
        KEY.prove(CIRCUITS.system(0), CIRCUITS.witness(0, before, record, latest), RANDOM);
    List<String> signatures =
        PARTIES.stream()
            .map(party -> transition.sign(OneTimeSigners.keyOf(party, secret)))
            .toList();
    return new Reading(record, state, new SignedStep(transition, proof, signatures));
  }

  private static Entry entry(Reading reading, @Nullable MerklePath path, boolean shown) {
    Transition transition = reading.step().transition();
    return new Entry(
        0,
        reading.state().commitments().getFirst(),
        List.of(transition.previous(), transition.next(), transition.signersDigest()),
        reading.step().proof().toHex(),
        reading.step().signatures(),
        path,
        shown ? reading.record() : null);
  }

  static MerklePath path(Insertion anchoring, int index) {
    return new MerklePath(
        index,
        MerkleTree.of(ShieldContract.HEIGHT, anchoring.leaves()).path(index).stream()
            .limit(ShieldContract.HEIGHT)
            .map(PathNode::hash)
            .toList());
  }

  /** Gives the set-up's tau, alpha, beta and delta, the same each time. */
  private static SecureRandom keptSecrets() {
    try {
      SecureRandom random = SecureRandom.getInstance("SHA1PRNG");
      random.setSeed(1);
      return random;
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  static Party party(String name, ECKeyPair key) {
    return new Party(name, addressOf(key), key.getPublicKey().toString(16));
  }

  static Address addressOf(ECKeyPair key) {
    return new Address("0x" + Keys.getAddress(key));
  }

  static String base64(byte[] bytes) {
    return Base64.getEncoder().encodeToString(bytes);
  }
}
