package org.baseline.zk.process;

import org.jspecify.annotations.Nullable;

/**
 * A rule as its author wrote it.
 *
 * @param message the words for a person whose record breaks it
 */
public record StatedRule(Kind kind, String text, @Nullable String message) {
  /** How a rule is enforced. */
  public enum Kind {
    /** By the step's circuit, and by each participant. */
    PROVED,
    /** By each participant alone. */
    CHECK,
    /** A record that breaks it is agreed, and held back from the chain. */
    FINALITY
  }
}
