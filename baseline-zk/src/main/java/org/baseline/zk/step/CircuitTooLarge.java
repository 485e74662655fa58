package org.baseline.zk.step;

/** Rules that are each in the language, but with their models pass a limit on size. */
public final class CircuitTooLarge extends IllegalArgumentException {
  private final int step;

  CircuitTooLarge(int step, String reason) {
    super(reason);
    this.step = step;
  }

  /** The step at which the limit was passed, from 0. */
  public int step() {
    return step;
  }
}
