package org.baseline.certificate;

import static org.baseline.certificate.BadCertificate.unless;

import java.math.BigInteger;
import java.security.SecureRandom;
import java.util.Base64;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.baseline.certificate.Certificate.Entry;
import org.baseline.certificate.Certificate.Party;
import org.baseline.chain.contracts.OneTimeSigners;
import org.baseline.chain.contracts.ShieldContract;
import org.baseline.chain.contracts.Transition;
import org.baseline.chain.following.MerklePath;
import org.baseline.platform.Address;
import org.baseline.platform.Sha256;
import org.baseline.zk.field.Fr;
import org.baseline.zk.groth16.KeyAudit;
import org.baseline.zk.groth16.PowersOfTau;
import org.baseline.zk.groth16.Proof;
import org.baseline.zk.groth16.ProofBatch;
import org.baseline.zk.groth16.ProvingKey;
import org.baseline.zk.groth16.VerifyingKey;
import org.baseline.zk.rules.RuleException;
import org.baseline.zk.step.InstanceState;
import org.baseline.zk.step.Opening;
import org.baseline.zk.step.WorkflowCircuits;
import org.jspecify.annotations.Nullable;
import org.web3j.crypto.Keys;
import tools.jackson.databind.JsonNode;

/**
 * Checks all that a certificate claims and that can be checked with no network. It takes the issuer
 * for a liar: the rules give the circuits, those the keys, the keys the Shield's address, and every
 * party signed each proved state for that address.
 */
public final class CertificateCheck {
  private final SecureRandom random = new SecureRandom();
  private final Certificate certificate;
  private final WorkflowCircuits circuits;
  private final List<VerifyingKey> keys;
  private final List<Address> signers;

  private CertificateCheck(Certificate certificate) {
    Certificate.Terms terms = certificate.workflow();
    unless(
        terms.circuitFormat() == WorkflowCircuits.FORMAT,
        "this release cannot compile circuits of format " + terms.circuitFormat());
    this.certificate = certificate;
    circuits = WorkflowCircuits.compile(terms.steps());
    keys = terms.verifyingKeys().stream().map(key -> VerifyingKey.fromBytes(bytes(key))).toList();
    signers = certificate.parties().stream().map(this::signerOf).toList();
  }

  /** Throws {@link BadCertificate} unless all of it holds. */
  public static Findings of(JsonNode document) {
    Certificate certificate = CertificateFile.read(document);
    try {
      var check = new CertificateCheck(certificate);
      check.checkIdentities();
      check.checkExecutions();
      if (certificate.keys() != null) {
        check.checkKeysBelongToTheRules(certificate.keys());
      }
    } catch (IllegalArgumentException | RuleException e) {
      throw new BadCertificate(String.valueOf(e.getMessage()));
    }
    return new Findings(certificate);
  }

  private Address signerOf(Party party) {
    String name = IssuerText.name(party.name());
    unless(party.publicKey().matches("[0-9a-f]{1,128}"), name + " has no public key");
    var publicKey = new BigInteger(party.publicKey(), 16);
    unless(
        new Address("0x" + Keys.getAddress(publicKey)).equals(party.address()),
        "the public key of " + name + " is not that of its address");
    return OneTimeSigners.addressOf(publicKey, certificate.secret());
  }

  private void checkIdentities() {
    unless(
        certificate.parties().stream().map(Party::address).anyMatch(certificate.issuer()::equals),
        "its issuer is not one of its parties");
    unless(Set.copyOf(signers).size() == signers.size(), "it names a party twice");
    unless(
        Sha256.uuid(certificate.workflow().id(), certificate.secret().toHex())
            .equals(certificate.instanceId()),
        "the instance's id does not follow from its workflow and its secret");
    unless(
        keys.size() == certificate.workflow().steps().size()
            && ShieldContract.addressFor(keys).equals(certificate.chain().shield()),
        "its Shield is not the contract of its verifying keys");
    unless(
        List.of("single", "shared").contains(certificate.setup().kind()),
        "its set-up is of no known kind");
    unless(
        certificate.setup().transcriptHash().matches("[0-9a-f]{64}"),
        "its set-up's transcript hash is no SHA-256");
  }

  private void checkExecutions() {
    unless(!certificate.executions().isEmpty(), "it has no executions");
    Fr signersDigest = OneTimeSigners.digest(signers);
    InstanceState state = InstanceState.initial(certificate.secret(), signersDigest, keys.size());
    var proofs = new ProofBatch();
    for (Entry entry : certificate.executions()) {
      String name = "execution " + (state.position() + 1);
      unless(
          circuits.mayFollow(state, entry.step()), name + " is not of a step that may come next");
      InstanceState next = state.after(entry.step(), entry.recordCommitment());
      unless(
          entry.publicInputs().equals(List.of(state.hash(), next.hash(), signersDigest)),
          name + " does not follow from the executions before it, among these parties");
      checkSignatures(name, entry);
      checkPath(name, entry.merklePath(), next.hash());
      Opening shown = entry.disclosure();
      unless(
          shown == null || circuits.commit(entry.step(), shown).equals(entry.recordCommitment()),
          "the record shown for " + name + " is not the one that it commits to");
      proofs.add(keys.get(entry.step()), Proof.fromHex(entry.proof()), entry.publicInputs());
      state = next;
    }
    unless(
        certificate.chain().root() == null
            || certificate.executions().stream().anyMatch(entry -> entry.merklePath() != null),
        "no path leads to its Merkle root");
    unless(proofs.verifies(random), "one of its proofs does not hold");
  }

  private void checkSignatures(String name, Entry entry) {
    if (entry.signatures().isEmpty() && entry.merklePath() != null) {
      // The Shield demanded them. The findings stay incomplete until the chain has been asked.
      return;
    }
    Certificate.Anchor chain = certificate.chain();
    List<Fr> inputs = entry.publicInputs();
    var transition =
        new Transition(
            chain.id(), chain.shield(), entry.step(), inputs.get(0), inputs.get(1), inputs.get(2));
    unless(entry.signatures().size() == signers.size(), name + " needs each party's signature");
    for (int i = 0; i < signers.size(); i++) {
      unless(
          transition.signer(entry.signatures().get(i)).filter(signers.get(i)::equals).isPresent(),
          name + " was not signed by " + IssuerText.name(certificate.parties().get(i).name()));
    }
  }

  private void checkPath(String name, @Nullable MerklePath path, Fr leaf) {
    Certificate.Root root = certificate.chain().root();
    unless(
        path == null || (root != null && path.rootOver(leaf).equals(root.hash())),
        "the Merkle path of " + name + " does not lead to the root");
  }

  private void checkKeysBelongToTheRules(Certificate.Keys material) {
    List<ProvingKey> provingKeys =
        material.provingKeys().stream().map(key -> ProvingKey.fromBytes(bytes(key))).toList();
    unless(
        provingKeys.stream().map(ProvingKey::verifyingKey).toList().equals(keys),
        "its proving keys are not those of its verifying keys");
    PowersOfTau powers = PowersOfTau.fromBytes(bytes(material.powersOfTau()));
    try {
      KeyAudit.check(
          powers,
          IntStream.range(0, keys.size()).mapToObj(circuits::system).toList(),
          provingKeys,
          random);
    } catch (IllegalArgumentException e) {
      throw new BadCertificate("its proofs are not of the rules that it shows: " + e.getMessage());
    }
  }

  private static byte[] bytes(String base64) {
    return Base64.getDecoder().decode(base64);
  }
}
