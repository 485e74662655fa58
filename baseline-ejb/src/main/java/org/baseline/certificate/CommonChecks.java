package org.baseline.certificate;

import static org.baseline.certificate.reading.BadCertificate.unless;

import java.security.SecureRandom;
import java.util.Base64;
import java.util.List;
import java.util.UUID;
import org.baseline.certificate.AnyCertificate.Agreed;
import org.baseline.certificate.instance.Signers;
import org.baseline.certificate.reading.BadCertificate;
import org.baseline.chain.contracts.Transition;
import org.baseline.chain.following.MerklePath;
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

/** The checks that are the same in every version: parties, signatures, paths, proofs and keys. */
final class CommonChecks {
  private final SecureRandom random = new SecureRandom();
  private final ProofBatch proofs = new ProofBatch();
  private final AnyCertificate certificate;
  private final List<VerifyingKey> keys;
  private final Signers signers;

  /** Takes the verifying keys in Base64, one for each circuit. */
  CommonChecks(AnyCertificate certificate, List<String> verifyingKeys) {
    this.certificate = certificate;
    keys = verifyingKeys.stream().map(key -> VerifyingKey.fromBytes(bytes(key))).toList();
    signers = new Signers(certificate.parties(), certificate.secret());
  }

  List<VerifyingKey> keys() {
    return keys;
  }

  Fr signersDigest() {
    return signers.digest();
  }

  void checkIdentities(UUID workflowId) {
    signers.checkIdentities(certificate.issuer(), workflowId, certificate.instanceId());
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
      signers.checkSignatures(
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

  private static byte[] bytes(String base64) {
    return Base64.getDecoder().decode(base64);
  }
}
