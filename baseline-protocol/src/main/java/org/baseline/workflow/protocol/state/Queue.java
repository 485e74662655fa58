package org.baseline.workflow.protocol.state;

import java.time.Instant;
import java.util.List;
import org.baseline.platform.Address;
import org.jspecify.annotations.Nullable;

/**
 * When this organization's oldest queued record may be proved.
 *
 * @param proveAt from when a worker should ask for a lease; null while there is nothing to prove
 * @param notBefore the end of another party's turn, or of the pause after a failure
 * @param othersWaiting the parties who said, when they signed our proposal, that they have a queue
 */
public record Queue(
    @Nullable Instant proveAt,
    @Nullable Lease lease,
    @Nullable Instant notBefore,
    int failures,
    List<Address> othersWaiting) {

  public static final Queue IDLE = new Queue(null, null, null, 0, List.of());

  public Queue {
    othersWaiting = List.copyOf(othersWaiting);
  }

  public Queue provableAt(@Nullable Instant time) {
    return new Queue(time, lease, notBefore, failures, othersWaiting);
  }

  public Queue leased(@Nullable Lease other) {
    return new Queue(proveAt, other, notBefore, failures, othersWaiting);
  }

  public Queue heldUntil(@Nullable Instant time) {
    return new Queue(proveAt, lease, time, failures, othersWaiting);
  }

  public Queue failed(int times) {
    return new Queue(proveAt, lease, notBefore, times, othersWaiting);
  }

  public Queue waitedOnBy(List<Address> parties) {
    return new Queue(proveAt, lease, notBefore, failures, parties);
  }
}
