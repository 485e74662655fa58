package org.baseline.zk.rules;

/** A rule that is outside the language, or does not fit the models that it reads. */
public final class RuleException extends RuntimeException {
  private final int step;
  private final String expression;
  private final int column;
  private final String reason;
  private final boolean tooLarge;

  RuleException(int step, String expression, int column, String reason, boolean tooLarge) {
    super("column " + column + ": " + reason);
    this.step = step;
    this.expression = expression;
    this.column = column;
    this.reason = reason;
    this.tooLarge = tooLarge;
  }

  /** Whether the rule takes too many operations, or has too wide a value, with these models. */
  public boolean isTooLarge() {
    return tooLarge;
  }

  /** The message without the column. */
  public String reason() {
    return reason;
  }

  /** Counts from 0. */
  public int step() {
    return step;
  }

  public String expression() {
    return expression;
  }

  /** Counts characters from 1, from the start of the expression. */
  public int column() {
    return column;
  }
}
