package org.baseline.certificate;

import static org.baseline.certificate.reading.BadCertificate.unless;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.baseline.certificate.Certificate.Entry;
import org.baseline.certificate.instance.Anchored;
import org.baseline.certificate.reading.BadCertificate;
import org.baseline.chain.contracts.InstanceHistory.Reached;
import org.baseline.platform.Address;
import org.baseline.zk.field.Fr;

/**
 * How a certificate's executions stand on the chain. Signatures cannot say: parties may sign
 * several successors of one state, and only the one that the Shield takes counts.
 *
 * @param statuses one for each execution
 * @param headIsElsewhere whether the instance is now in a state that the certificate does not have
 * @param notice empty in format 1, and for an instance that has reached its end anyway
 * @param anchored what the Shield has of the instance; empty in format 1
 */
record Standing(
    List<Status> statuses,
    boolean headIsElsewhere,
    Optional<Notice> notice,
    Optional<Anchored> anchored) {
  /**
   * A party has terminated the instance.
   *
   * @param isOver whether the Shield takes no more steps
   * @param isShown whether the certificate says so too
   */
  record Notice(Address by, Instant endsAt, boolean isOver, boolean isShown) {}

  enum Status {
    /** The instance has been in the state that it leads to. */
    ANCHORED,
    /** The instance has not got that far on chain. */
    SIGNED,
    /** The instance has got that far, and the chain does not show whether by this execution. */
    UNCONFIRMED
  }

  /**
   * For format 1. Throws {@link BadCertificate} if the chain contradicts an execution.
   *
   * @param head the instance's state in the Shield
   * @param history whether the instance was ever in each of these states
   */
  static Standing of(List<Entry> entries, Fr head, Function<Set<Fr>, Map<Fr, Reached>> history) {
    List<Fr> states = entries.stream().map(entry -> entry.publicInputs().get(1)).toList();
    boolean elsewhere = !head.isZero() && !states.contains(head);
    int passed = elsewhere ? states.size() : states.indexOf(head) + 1;
    unless(
        entries.stream().skip(passed).allMatch(entry -> entry.merklePath() == null),
        "the Shield has not taken from these parties all that it shows as anchored");

    // A state binds each step's latest record. So until a step repeats, the last state vouches for
    // those before it; from then on each needs the chain's own word.
    int vouching = 0;
    while (vouching + 1 < passed && entries.get(vouching + 1).step() == vouching + 1) {
      vouching++;
    }
    var asked = new HashSet<>(states.subList(vouching, passed));
    asked.remove(head);
    Map<Fr, Reached> reached = asked.isEmpty() ? Map.of() : history.apply(asked);

    var statuses = new ArrayList<Status>();
    for (int i = 0; i < states.size(); i++) {
      int witness = Math.max(i, vouching);
      Fr state = states.get(witness);
      if (i >= passed) {
        statuses.add(Status.SIGNED);
      } else if (state.equals(head) || reached.get(state) == Reached.YES) {
        statuses.add(Status.ANCHORED);
      } else {
        unless(
            reached.get(state) == Reached.UNKNOWN,
            ("the chain contradicts it. The instance went another way, and was never in the state"
                    + " that execution %d leads to")
                .formatted(witness + 1));
        statuses.add(Status.UNCONFIRMED);
      }
    }
    return new Standing(List.copyOf(statuses), elsewhere, Optional.empty(), Optional.empty());
  }

  /** Whether the chain has executions that follow the last one shown. */
  boolean isOutdated() {
    return headIsElsewhere && statuses.getLast() == Status.ANCHORED;
  }

  /** Whether the chain has exactly the executions shown, and no notice that is not shown. */
  boolean isCurrent() {
    return !headIsElsewhere
        && statuses.stream().allMatch(Status.ANCHORED::equals)
        && notice.map(Notice::isShown).orElse(true);
  }
}
