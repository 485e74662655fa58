package org.baseline.workflow.protocol.state;

import java.time.Instant;
import org.baseline.zk.step.State;
import org.jspecify.annotations.Nullable;

/**
 * One run of a deployed workflow, such as one order on its way to being paid.
 *
 * @param state the latest that all parties have signed
 * @param clock when the latest agreed execution was proposed
 * @param dueAt by when the next step is due, if the workflow says
 */
public record Instance(
    State state,
    Instant clock,
    InstanceStatus status,
    Queue queue,
    Reminder reminder,
    Recovery recovery,
    @Nullable Instant dueAt,
    @Nullable Termination termination) {
  public static Instance opened(State initial) {
    return new Instance(
        initial,
        Instant.EPOCH,
        InstanceStatus.INIT,
        Queue.IDLE,
        Reminder.NONE,
        Recovery.NONE,
        null,
        null);
  }

  /** When time alone may change its status. */
  public @Nullable Instant wakeAt() {
    if (termination != null) {
      return termination.checkAt();
    }
    return status == InstanceStatus.RUNNING ? dueAt : null;
  }

  public Instance at(State reached, Instant proposedAt) {
    return new Instance(reached, proposedAt, status, queue, reminder, recovery, dueAt, termination);
  }

  public Instance with(InstanceStatus other) {
    return new Instance(state, clock, other, queue, reminder, recovery, dueAt, termination);
  }

  public Instance with(Queue other) {
    return new Instance(state, clock, status, other, reminder, recovery, dueAt, termination);
  }

  public Instance with(Reminder other) {
    return new Instance(state, clock, status, queue, other, recovery, dueAt, termination);
  }

  public Instance with(Recovery other) {
    return new Instance(state, clock, status, queue, reminder, other, dueAt, termination);
  }

  public Instance dueAt(@Nullable Instant time) {
    return new Instance(state, clock, status, queue, reminder, recovery, time, termination);
  }

  public Instance under(@Nullable Termination notice) {
    return new Instance(state, clock, status, queue, reminder, recovery, dueAt, notice);
  }
}
