package org.baseline.certificate;

import static org.baseline.certificate.BadCertificate.unless;

import java.math.BigInteger;
import java.security.SecureRandom;
import java.util.Base64;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.baseline.certificate.AnyCertificate.Agreed;
import org.baseline.certificate.Certificate.Party;
import org.baseline.chain.contracts.OneTimeSigners;
import org.baseline.chain.contracts.Transition;
import org.baseline.chain.following.MerklePath;
import org.baseline.platform.Address;
import org.baseline.platform.Sha256;
import org.baseline.zk.field.Fr;
import org.baseline.zk.groth16.KeyAudit;
import org.baseline.zk.groth16.OnDemand;
import org.baseline.zk.groth16.PowersOfTau;
import org.baseline.zk.groth16.Proof;
import org.baseline.zk.groth16.ProofBatch;
import org.baseline.zk.groth16.ProvingKey;
import org.baseline.zk.groth16.VerifyingKey;
import org.baseline.zk.step.Circuits;
import org.jspecify.annotations.Nullable;
import org.web3j.crypto.Keys;

/** The checks that are the same in every version: parties, signatures, paths, proofs and keys. */
final class CommonChecks {
  private final SecureRandom random = new SecureRandom();
  private final ProofBatch proofs = new ProofBatch();
  private final AnyCertificate certificate;
  private final List<VerifyingKey> keys;
  private final List<Address> signers;

  /** Takes the verifying keys in Base64, one for each circuit. */
  CommonChecks(AnyCertificate certificate, List<String> verifyingKeys) {
    this.certificate = certificate;
    keys = verifyingKeys.stream().map(key -> VerifyingKey.fromBytes(bytes(key))).toList();
    signers = certificate.parties().stream().map(party -> signerOf(party, certificate)).toList();
  }

  static Address signerOf(Party party, AnyCertificate certificate) {
    String name = IssuerText.name(party.name());
    unless(party.publicKey().matches("[0-9a-f]{1,128}"), name + " has no public key");
    var publicKey = new BigInteger(party.publicKey(), 16);
    unless(
        new Address("0x" + Keys.getAddress(publicKey)).equals(party.address()),
        "the public key of " + name + " is not that of its address");
    return OneTimeSigners.addressOf(publicKey, certificate.secret());
  }

  List<VerifyingKey> keys() {
    return keys;
  }

  Fr signersDigest() {
    return OneTimeSigners.digest(signers);
  }

  void checkIdentities(UUID workflowId) {
    unless(
        certificate.parties().stream().map(Party::address).anyMatch(certificate.issuer()::equals),
        "its issuer is not one of its parties");
    unless(Set.copyOf(signers).size() == signers.size(), "it names a party twice");
    unless(
        Sha256.uuid(workflowId, certificate.secret().toHex()).equals(certificate.instanceId()),
        "the instance's id does not follow from its workflow and its secret");
    unless(
        List.of("single", "shared").contains(certificate.setup().kind()),
        "its set-up is of no known kind");
    unless(
        certificate.setup().transcriptHash().matches("[0-9a-f]{64}"),
        "its set-up's transcript hash is no SHA-256");
    unless(!certificate.executions().isEmpty(), "it has no executions");
  }

  /**
   * Checks an execution whose public inputs are right. Its proof waits for {@link #checkProofs}.
   *
   * @param trail null in format 1
   */
  void checkExecution(String name, Agreed entry, int circuit, @Nullable Fr trail) {
    List<Fr> inputs = entry.publicInputs();
    Certificate.Anchor chain = certificate.chain();
    MerklePath path = entry.merklePath();
    // The Shield demanded what is lacking. The findings stay incomplete until it has been asked.
    if (!entry.signatures().isEmpty() || path == null) {
      checkSignatures(
          name,
          entry.signatures(),
          new Transition(
              chain.id(),
              chain.shield(),
              circuit,
              inputs.get(0),
              inputs.get(1),
              inputs.get(2),
              trail));
    }
    Certificate.Root root = chain.root();
    unless(
        path == null || (root != null && path.rootOver(inputs.get(1)).equals(root.hash())),
        "the Merkle path of " + name + " does not lead to the root");
    proofs.add(keys.get(circuit), Proof.fromHex(entry.proof()), inputs);
  }

  void checkProofs() {
    unless(
        certificate.chain().root() == null
            || certificate.executions().stream().anyMatch(entry -> entry.merklePath() != null),
        "no path leads to its Merkle root");
    unless(proofs.verifies(random), "one of its proofs does not hold");
  }

  /** If the file has keys, it must have those of exactly these circuits. */
  void checkKeysBelongTo(Circuits circuits, List<Integer> which) {
    Certificate.Keys material = certificate.keys();
    if (material == null) {
      return;
    }
    List<ProvingKey> provingKeys =
        material.provingKeys().stream().map(key -> ProvingKey.fromBytes(bytes(key))).toList();
    unless(
        provingKeys.stream()
            .map(ProvingKey::verifyingKey)
            .toList()
            .equals(which.stream().map(keys::get).toList()),
        "its proving keys are not those of its verifying keys");
    PowersOfTau powers = PowersOfTau.fromBytes(bytes(material.powersOfTau()));
    try {
      KeyAudit.check(
          powers,
          new OnDemand<>(which.size(), index -> circuits.system(which.get(index))),
          provingKeys,
          random);
    } catch (IllegalArgumentException e) {
      throw new BadCertificate("its proofs are not of the rules that it shows: " + e.getMessage());
    }
  }

  private void checkSignatures(String name, List<String> signatures, Transition transition) {
    unless(signatures.size() == signers.size(), name + " needs each party's signature");
    for (int i = 0; i < signers.size(); i++) {
      unless(
          transition.signer(signatures.get(i)).filter(signers.get(i)::equals).isPresent(),
          name + " was not signed by " + IssuerText.name(certificate.parties().get(i).name()));
    }
  }

  private static byte[] bytes(String base64) {
    return Base64.getDecoder().decode(base64);
  }
}
