package org.baseline.jobs;

/** The queues in which jobs wait. Each has its own workers, so that none holds up another. */
public enum Lane {
  /** Work that takes a moment. */
  FAST,
  /** Set-up and other work that occupies the processor; few run at once. */
  SLOW,
  /** Calls to outside services, which may be slow to answer. */
  EXTERNAL
}
