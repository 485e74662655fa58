package org.baseline.certificate;

import static org.baseline.certificate.reading.BadCertificate.unless;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.baseline.certificate.Standing.Status;
import org.baseline.certificate.instance.Anchored;
import org.baseline.certificate.instance.ChainView;
import org.baseline.certificate.instance.HeadReport;
import org.baseline.certificate.reading.BadCertificate;
import org.baseline.certificate.reading.Verdict;
import org.baseline.chain.contracts.ShieldContract;
import org.baseline.chain.rpc.Evm;
import org.jspecify.annotations.Nullable;

/** What a certificate that holds does prove, and what it leaves open. */
public final class Findings {
  private final AnyCertificate certificate;
  private final boolean coverTheRules;
  private final Function<ShieldContract, Standing> onChain;
  private final Function<Findings, Report> report;
  private @Nullable Standing standing;
  private OptionalLong rootDepth = OptionalLong.empty();

  /** How the chain is asked, and the report written, depends on the certificate's version. */
  Findings(
      AnyCertificate certificate,
      boolean coverTheRules,
      Function<ShieldContract, Standing> onChain,
      Function<Findings, Report> report) {
    this.certificate = certificate;
    this.coverTheRules = coverTheRules;
    this.onChain = onChain;
    this.report = report;
  }

  /**
   * Whether every execution has been shown to obey the rules and to bear every signature, and the
   * chain, if it was asked, left none in doubt.
   */
  public boolean areComplete() {
    return coverTheRules() && coverAllSignatures() && executions(Status.UNCONFIRMED).isEmpty();
  }

  /** Whether the chain was asked, and has exactly the executions shown and no other notice. */
  public boolean areCurrent() {
    return standing != null && standing.isCurrent();
  }

  /** Throws {@link BadCertificate} if the chain contradicts the certificate. */
  public void confirmOn(Evm evm) {
    Certificate.Anchor anchor = certificate.chain();
    ShieldContract shield = anchor.shieldId().on(evm);
    Certificate.Root root = anchor.root();
    if (root != null) {
      rootDepth = shield.depthOf(root.hash(), root.block());
      unless(rootDepth.isPresent(), "the Shield had no such root in block " + root.block());
    }
    standing = onChain.apply(shield);
  }

  /**
   * Holds a certificate of version 2 to what an exit proof must show. Its sender chooses the kind
   * of file, and must not choose an easier check with it.
   */
  public Verdict verdictAsHead(@Nullable ChainView chain) {
    Optional<String> doubt =
        chain == null
            ? Optional.of("The chain was not asked (--rpc).")
            : doubtOfHead(chain.confirmations());
    var lines = new ArrayList<String>();
    doubt.ifPresent(why -> lines.add("This certificate is NOT CONFIRMED as the head. " + why));
    lines.addAll(lines());
    return new Verdict(doubt.isEmpty() && areComplete(), lines);
  }

  private Optional<String> doubtOfHead(int confirmations) {
    if (!areCurrent()) {
      return Optional.of("It does not have exactly the steps and the notice that the chain has.");
    }
    List<ProcessCertificate.Entry> entries = ((ProcessCertificate) certificate).executions();
    if (entries.stream().anyMatch(ProcessCertificate.Entry::holdsFinality)) {
      return Optional.of("A step in it BREAKS a finality rule.");
    }
    Anchored anchored = standing().flatMap(Standing::anchored).orElseThrow();
    return new HeadReport(anchored, entries.getLast().publicInputs().get(1), confirmations)
        .warning();
  }

  /** The report, with the verdict first. Each line is safe to print. */
  public List<String> lines() {
    return report.apply(this).lines();
  }

  /** Empty until the chain has been asked. */
  Optional<Standing> standing() {
    return Optional.ofNullable(standing);
  }

  /** How many blocks lie on top of the root's. */
  OptionalLong rootDepth() {
    return rootDepth;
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
    return coverTheRules;
  }

  /** The Shield demanded those that the file lacks, if it took the execution. */
  boolean coverAllSignatures() {
    List<? extends AnyCertificate.Agreed> entries = certificate.executions();
    return IntStream.range(0, entries.size())
        .allMatch(i -> !entries.get(i).signatures().isEmpty() || has(i, Status.ANCHORED));
  }
}
