package org.baseline.workflow.protocol.state;

import java.time.Instant;
import org.baseline.zk.step.InstanceState;

/**
 * One run of a deployed workflow, such as one order on its way to being paid.
 *
 * @param state the latest that all parties have signed
 * @param clock when the latest agreed execution was proposed
 */
public record Instance(
    InstanceState state,
    Instant clock,
    InstanceStatus status,
    Queue queue,
    Reminder reminder,
    Recovery recovery) {

  public static Instance opened(InstanceState initial) {
    return new Instance(
        initial, Instant.EPOCH, InstanceStatus.INIT, Queue.IDLE, Reminder.NONE, Recovery.NONE);
  }

  public Instance at(InstanceState reached, Instant proposedAt) {
    return new Instance(reached, proposedAt, status, queue, reminder, recovery);
  }

  public Instance with(InstanceStatus other) {
    return new Instance(state, clock, other, queue, reminder, recovery);
  }

  public Instance with(Queue other) {
    return new Instance(state, clock, status, other, reminder, recovery);
  }

  public Instance with(Reminder other) {
    return new Instance(state, clock, status, queue, other, recovery);
  }

  public Instance with(Recovery other) {
    return new Instance(state, clock, status, queue, reminder, other);
  }
}
