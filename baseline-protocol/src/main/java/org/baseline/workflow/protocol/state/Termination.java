package org.baseline.workflow.protocol.state;

import java.time.Instant;
import org.baseline.platform.Address;
import org.baseline.zk.field.Fr;
import org.jspecify.annotations.Nullable;

/**
 * A party has given notice that it leaves the instance.
 *
 * @param askedByUs whether we have, which stands even if the chain drops the notice for a while
 * @param endsAt by the chain's clock; null until the Shield is seen to hold the notice
 * @param lastHead null until the period is over for good
 * @param checkAt when to read the Shield again
 */
public record Termination(
    Address by,
    boolean askedByUs,
    @Nullable Instant endsAt,
    @Nullable Fr lastHead,
    @Nullable Instant checkAt) {
  public Termination alsoAskedByUs() {
    return new Termination(by, true, endsAt, lastHead, checkAt);
  }

  public Termination checkedAgainAt(Instant time) {
    return new Termination(by, askedByUs, endsAt, lastHead, time);
  }
}
