package org.baseline.jobs;

/**
 * A bean that does one type of job. It runs with no transaction and at least once, so it must be
 * idempotent. Its failures mean what those of a {@code MessageHandler} do.
 */
public interface JobHandler<J extends Job> {
  void handle(J job);

  /** Called, also with no transaction, just before the job goes to the dead letters. */
  default void gaveUp(J job, String reason) {}

  /** Called in the transaction in which an admin discards the job's dead letter. */
  default void discarded(J job) {}
}
