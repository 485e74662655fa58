package org.baseline.zk.rules;

/**
 * A rule that a record does not obey.
 *
 * @param message the expression, and the values that broke it
 */
public record BrokenRule(String expression, String message) {}
