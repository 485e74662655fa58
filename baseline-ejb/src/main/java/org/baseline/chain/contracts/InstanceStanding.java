package org.baseline.chain.contracts;

import java.time.Instant;
import java.util.Optional;
import org.baseline.platform.Address;
import org.baseline.zk.field.Fr;

/**
 * What a Shield holds of one instance, final or not.
 *
 * @param head its last state; zero before its first step
 */
public record InstanceStanding(Fr head, Optional<GivenNotice> notice) {
  /**
   * The first notice for the instance, which is the only one that counts.
   *
   * @param signer the one-time address of the party that gave it
   * @param endsAt by the chain's clock
   * @param isOver whether a final block is dated at or after that, so that the head is the last
   */
  public record GivenNotice(Address signer, Instant endsAt, boolean isOver) {}

  /** Whether the head can never move again. */
  public boolean isFrozen() {
    return notice.filter(GivenNotice::isOver).isPresent();
  }
}
