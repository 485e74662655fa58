package org.baseline.certificate;

import java.math.BigInteger;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.baseline.certificate.Certificate.Entry;
import org.baseline.chain.contracts.OneTimeSigners;
import org.baseline.chain.contracts.ShieldContract;
import org.baseline.chain.contracts.Transition;
import org.baseline.chain.following.MerklePath;
import org.baseline.platform.Address;
import org.baseline.platform.Json;
import org.baseline.platform.Sha256;
import org.baseline.zk.field.Fr;
import org.baseline.zk.groth16.KeySet;
import org.baseline.zk.groth16.ProvingKey;
import org.baseline.zk.groth16.SingleSetup;
import org.baseline.zk.r1cs.Witness;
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

/** An honest certificate made with no node: two parties, and two readings that must rise. */
final class Specimen {
  static final ECKeyPair ISSUER = ECKeyPair.create(BigInteger.valueOf(1001));
  static final ECKeyPair COUNTERPARTY = ECKeyPair.create(BigInteger.valueOf(1002));
  static final String RULE = "level > previous.level";

  private static final SecureRandom RANDOM = new SecureRandom();
  private static final long CHAIN_ID = 5;
  private static final Fr SECRET = Fr.of(77);
  private static final List<ECKeyPair> PARTIES = List.of(ISSUER, COUNTERPARTY);
  private static final StepSpec STEP =
      new StepSpec(
          "reading",
          new Model(List.of(new Field("level", "decimal", true, 2, null, List.of()))),
          List.of(RULE),
          List.of(),
          true);

  private final WorkflowCircuits circuits = WorkflowCircuits.compile(List.of(STEP));
  private final KeySet keys = SingleSetup.run(List.of(circuits.system(0)), RANDOM);
  private final ProvingKey key = keys.keys().getFirst();
  private final Address shield = ShieldContract.addressFor(List.of(key.verifyingKey()));

  ObjectNode file() {
    var first = new Opening(Json.tree("{\"level\": 3.5}"), Fr.of(11));
    var second = new Opening(Json.tree("{\"level\": 7.25, \"note\": \"shown\"}"), Fr.of(12));
    Fr signers =
        OneTimeSigners.digest(
            PARTIES.stream()
                .map(party -> OneTimeSigners.addressOf(party.getPublicKey(), SECRET))
                .toList());
    InstanceState initial = InstanceState.initial(SECRET, signers, 1);
    InstanceState one = initial.after(0, circuits.commit(0, first));
    InstanceState two = one.after(0, circuits.commit(0, second));
    MerklePath firstPath = pathBeside(0, two);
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
                List.of(base64(key.verifyingKey().toBytes()))),
            new Certificate.KeyOrigin("single", "ab".repeat(32), List.of(addressOf(ISSUER))),
            Sha256.uuid(workflowId, SECRET.toHex()),
            SECRET,
            List.of(party("Issuer", ISSUER), party("Counterparty", COUNTERPARTY)),
            List.of(
                entry(circuits.witness(0, initial, first, Map.of()), first, firstPath, null),
                entry(
                    circuits.witness(0, one, second, Map.of(0, first)),
                    second,
                    pathBeside(1, one),
                    second)),
            new Certificate.Anchor(
                CHAIN_ID, shield, new Certificate.Root(firstPath.rootOver(one.hash()), 9)),
            new Certificate.Keys(base64(keys.powers().toBytes()), List.of(base64(key.toBytes()))));
    return Json.tree(CertificateFile.write(certificate, ISSUER).toString()).asObject();
  }

  private Entry entry(Witness witness, Opening record, MerklePath path, @Nullable Opening shown) {
    List<Fr> inputs = witness.publicInputs();
    var transition =
        new Transition(CHAIN_ID, shield, 0, inputs.get(0), inputs.get(1), inputs.get(2));
    return new Entry(
        0,
        circuits.commit(0, record),
        inputs,
        key.prove(circuits.system(0), witness, RANDOM).toHex(),
        PARTIES.stream()
            .map(party -> transition.sign(OneTimeSigners.keyOf(party, SECRET)))
            .toList(),
        path,
        shown);
  }

  private static MerklePath pathBeside(int index, InstanceState sibling) {
    var siblings = new ArrayList<>(Collections.nCopies(32, Fr.ZERO.toHex()));
    siblings.set(0, sibling.hash().toHex());
    return new MerklePath(index, siblings);
  }

  private static Certificate.Party party(String name, ECKeyPair key) {
    return new Certificate.Party(name, addressOf(key), key.getPublicKey().toString(16));
  }

  private static Address addressOf(ECKeyPair key) {
    return new Address("0x" + Keys.getAddress(key));
  }

  private static String base64(byte[] bytes) {
    return Base64.getEncoder().encodeToString(bytes);
  }
}
