package org.baseline.certificate;

import java.util.List;
import java.util.UUID;
import org.baseline.certificate.AnyCertificate.Agreed;
import org.baseline.certificate.instance.Party;
import org.baseline.certificate.terms.ShieldId;
import org.baseline.chain.following.MerklePath;
import org.baseline.platform.Address;
import org.baseline.zk.field.Fr;
import org.baseline.zk.step.Opening;
import org.baseline.zk.step.StepSpec;
import org.jspecify.annotations.Nullable;

/**
 * All that an outsider needs to check an instance of format 1, as docs/certificates.md describes.
 * {@link CertificateFile} seals it and reads it back.
 *
 * @param secret the instance's, which ties the one-time signers to the parties; it opens no record
 * @param executions the agreed ones, in order
 * @param keys null if the caller asked for a small file
 */
public record Certificate(
    Address issuer,
    Terms workflow,
    KeyOrigin setup,
    UUID instanceId,
    Fr secret,
    List<Party> parties,
    List<Entry> executions,
    Anchor chain,
    @Nullable Keys keys)
    implements AnyCertificate {

  /**
   * What the parties agreed to.
   *
   * @param verifyingKeys one for each step, in Base64
   */
  public record Terms(
      UUID id,
      String name,
      String version,
      int circuitFormat,
      List<StepSpec> steps,
      List<String> verifyingKeys) {}

  /**
   * Which set-up made the keys.
   *
   * @param kind {@code single} or {@code shared}
   */
  public record KeyOrigin(String kind, String transcriptHash, List<Address> contributors) {}

  /**
   * One agreed execution.
   *
   * @param step counted from 0
   * @param signatures in the order of the parties; none if the proposer gave them only to the
   *     Shield
   * @param merklePath null while it is not on the chain
   * @param disclosure null unless the issuer chose to show the record
   */
  public record Entry(
      int step,
      Fr recordCommitment,
      List<Fr> publicInputs,
      String proof,
      List<String> signatures,
      @Nullable MerklePath merklePath,
      @Nullable Opening disclosure)
      implements Agreed {
    @Override
    public boolean showsRecord() {
      return disclosure != null;
    }
  }

  /**
   * Where the workflow's contract stands.
   *
   * @param root null while no step is on the chain
   */
  public record Anchor(long id, Address shield, @Nullable Root root) {
    ShieldId shieldId() {
      return new ShieldId(id, shield);
    }
  }

  /** The Shield's Merkle root at the end of a block. */
  public record Root(String hash, long block) {}

  /**
   * What ties the verifying keys to the rules, in Base64. A verifying key alone says too little of
   * its circuit.
   */
  public record Keys(String powersOfTau, List<String> provingKeys) {}
}
