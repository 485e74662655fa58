package org.baseline.certificate;

import static org.baseline.certificate.BadCertificate.unless;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.baseline.certificate.Certificate.Party;
import org.baseline.certificate.ProcessCertificate.Entry;
import org.baseline.certificate.Standing.Status;
import org.baseline.chain.contracts.InstanceHistory;
import org.baseline.chain.contracts.InstanceHistory.OwnLeaf;
import org.baseline.chain.contracts.InstanceStanding;
import org.baseline.chain.contracts.InstanceStanding.GivenNotice;
import org.baseline.chain.contracts.ProcessShieldContract;
import org.baseline.chain.contracts.ShieldContract;
import org.baseline.chain.following.MerklePath;
import org.baseline.chain.rpc.ChainUnavailable;
import org.baseline.zk.field.Fr;
import org.baseline.zk.process.ProcessSpec;

/**
 * Holds a certificate of version 2 to the Shield. The head alone will not do: the Shield takes
 * skipped states on the signers' word, so parties who agree could reach a head by one history and
 * show another. So the instance's leaves must be the certificate's states, one for one.
 */
final class ProcessStanding {
  private ProcessStanding() {}

  /** Throws {@link BadCertificate} if the chain contradicts the certificate. */
  static Standing of(ProcessCertificate certificate, ProcessSpec spec, ShieldContract shield) {
    Fr signers = certificate.signersDigest();
    // Before the leaves: if the head is frozen by then, they are all that there will be.
    InstanceStanding held =
        new ProcessShieldContract(shield.evm(), shield.address()).standing(signers, tip -> tip);
    List<OwnLeaf> leaves = new InstanceHistory(shield, signers).leaves();
    if (!held.head().isZero()
        && leaves.stream().map(OwnLeaf::state).noneMatch(held.head()::equals)) {
      throw new ChainUnavailable("the endpoint has the instance's head, and not its events");
    }
    return of(certificate, spec, held, leaves);
  }

  static Standing of(
      ProcessCertificate certificate,
      ProcessSpec spec,
      InstanceStanding held,
      List<OwnLeaf> leaves) {
    List<Entry> entries = certificate.executions();
    var statuses = new ArrayList<Status>();
    for (int i = 0; i < entries.size(); i++) {
      MerklePath path = entries.get(i).merklePath();
      if (i < leaves.size()) {
        unless(
            leaves.get(i).state().equals(entries.get(i).publicInputs().get(1)),
            "the chain contradicts it. The instance went another way in the place of execution "
                + (i + 1));
        unless(
            path == null || path.leafIndex() == leaves.get(i).index(),
            "the Merkle path of execution " + (i + 1) + " starts at a leaf of another instance");
        statuses.add(Status.ANCHORED);
      } else {
        unless(
            path == null,
            "the Shield has not taken from these parties all that it shows as anchored");
        unless(
            !held.isFrozen(),
            "the chain contradicts it. The instance was terminated without execution " + (i + 1));
        statuses.add(Status.SIGNED);
      }
    }
    Optional<Standing.Notice> notice = held.notice().map(given -> noticeOf(given, certificate));
    unless(
        certificate.noticeBy() == null
            || notice.map(Standing.Notice::by).equals(Optional.of(certificate.noticeBy())),
        "the Shield has no notice from the party that it names");
    // Notice can be given at any time, and means nothing to an instance that has reached its end.
    boolean hasEnded =
        leaves.size() == entries.size() && spec.endingOf(entries.getLast().step()).isPresent();
    return new Standing(
        List.copyOf(statuses), leaves.size() > entries.size(), notice.filter(_ -> !hasEnded));
  }

  private static Standing.Notice noticeOf(GivenNotice given, ProcessCertificate certificate) {
    Party party =
        certificate.parties().stream()
            .filter(each -> CommonChecks.signerOf(each, certificate).equals(given.signer()))
            .findFirst()
            .orElseThrow(() -> new ChainUnavailable("the endpoint has a notice from no party"));
    return new Standing.Notice(
        party.address(), given.endsAt(), given.isOver(), certificate.noticeBy() != null);
  }
}
