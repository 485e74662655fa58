package org.baseline.certificate;

import static org.baseline.certificate.BadCertificate.unless;

import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.baseline.certificate.Certificate.Entry;
import org.baseline.certificate.Standing.Status;
import org.baseline.chain.contracts.InstanceHistory;
import org.baseline.chain.contracts.ShieldContract;
import org.baseline.chain.rpc.Evm;
import org.baseline.zk.field.Fr;
import org.jspecify.annotations.Nullable;

/** What a certificate that holds does prove, and what it leaves open. */
public final class Findings {
  private final Certificate certificate;
  private @Nullable Standing standing;
  private OptionalLong rootDepth = OptionalLong.empty();

  Findings(Certificate certificate) {
    this.certificate = certificate;
  }

  /**
   * Whether every execution has been shown to obey the rules and to bear every signature, and the
   * chain, if it was asked, left none in doubt.
   */
  public boolean areComplete() {
    return coverTheRules() && coverAllSignatures() && executions(Status.UNCONFIRMED).isEmpty();
  }

  /** Whether the chain was asked, and has exactly the executions shown. */
  public boolean areCurrent() {
    return standing != null && standing.isCurrent();
  }

  /** Throws {@link BadCertificate} if the chain contradicts the certificate. */
  public void confirmOn(Evm evm) {
    Certificate.Anchor anchor = certificate.chain();
    long chainId = evm.chainId();
    unless(chainId == anchor.id(), "it is for chain " + anchor.id() + ", not " + chainId);
    var shield = new ShieldContract(evm, anchor.shield());
    unless(shield.exists(), "the chain has no Shield at " + anchor.shield());
    Certificate.Root root = anchor.root();
    if (root != null) {
      rootDepth = shield.depthOf(root.hash(), root.block());
      unless(rootDepth.isPresent(), "the Shield had no such root in block " + root.block());
    }
    var history = new InstanceHistory(shield, signersDigest());
    OptionalLong rootBlock = root == null ? OptionalLong.empty() : OptionalLong.of(root.block());
    standing =
        Standing.of(
            certificate.executions(), history.head(), states -> history.trace(states, rootBlock));
  }

  /** The report, with the verdict first. Each line is safe to print. */
  public List<String> lines() {
    return new Report(certificate, this).lines();
  }

  /** Empty until the chain has been asked. */
  Optional<Standing> standing() {
    return Optional.ofNullable(standing);
  }

  /** How many blocks lie on top of the root's. */
  OptionalLong rootDepth() {
    return rootDepth;
  }

  /** With the chain and the Shield, the instance's only name that its parties have signed. */
  Fr signersDigest() {
    return certificate.executions().getFirst().publicInputs().get(2);
  }

  /** The indexes of those that the chain gave this status. */
  List<Integer> executions(Status status) {
    return IntStream.range(0, certificate.executions().size())
        .filter(index -> has(index, status))
        .boxed()
        .toList();
  }

  boolean has(int execution, Status status) {
    return standing != null && standing.statuses().get(execution) == status;
  }

  boolean coverTheRules() {
    return certificate.keys() != null;
  }

  /** The Shield demanded those that the file lacks, if it took the execution. */
  boolean coverAllSignatures() {
    List<Entry> entries = certificate.executions();
    return IntStream.range(0, entries.size())
        .allMatch(i -> !entries.get(i).signatures().isEmpty() || has(i, Status.ANCHORED));
  }
}
