package org.baseline.zk.process;

import org.baseline.zk.rules.RuleException;
import org.jspecify.annotations.Nullable;

/**
 * Why a workflow of format 2 could not run.
 *
 * @param step null for the workflow as a whole
 * @param part the key at fault, as a workflow file names it: {@code after}, {@code adds.billed}
 * @param rule the cause, if an expression is at fault
 */
public record Flaw(
    @Nullable Integer step, String part, String message, @Nullable RuleException rule) {
  Flaw(@Nullable Integer step, String part, String message) {
    this(step, part, message, null);
  }
}
