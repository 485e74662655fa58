package org.baseline.certificate;

import static org.baseline.certificate.reading.BadCertificate.unless;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.baseline.certificate.ProcessCertificate.Entry;
import org.baseline.certificate.Standing.Status;
import org.baseline.certificate.instance.Anchored;
import org.baseline.certificate.instance.Signers;
import org.baseline.certificate.reading.BadCertificate;
import org.baseline.chain.contracts.InstanceHistory.OwnLeaf;
import org.baseline.chain.contracts.InstanceStanding.GivenNotice;
import org.baseline.chain.contracts.ShieldContract;
import org.baseline.chain.following.MerklePath;
import org.baseline.platform.Address;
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
    Anchored anchored = Anchored.read(shield, certificate.signersDigest());
    List<OwnLeaf> leaves = anchored.leaves();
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
            !anchored.isFrozen(),
            "the chain contradicts it. The instance was terminated without execution " + (i + 1));
        statuses.add(Status.SIGNED);
      }
    }
    Optional<Standing.Notice> notice =
        new Signers(certificate.parties(), certificate.secret())
            .giverOf(anchored.notice(), certificate.noticeBy())
            .map(by -> noticeOf(by, anchored.notice().orElseThrow(), certificate));
    // Notice can be given at any time, and means nothing to an instance that has reached its end.
    boolean hasEnded =
        leaves.size() == entries.size() && spec.endingOf(entries.getLast().step()).isPresent();
    return new Standing(
        List.copyOf(statuses),
        leaves.size() > entries.size(),
        notice.filter(_ -> !hasEnded),
        Optional.of(anchored));
  }

  private static Standing.Notice noticeOf(
      Address by, GivenNotice given, ProcessCertificate certificate) {
    return new Standing.Notice(by, given.endsAt(), given.isOver(), certificate.noticeBy() != null);
  }
}
