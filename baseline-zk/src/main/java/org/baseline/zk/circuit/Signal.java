package org.baseline.zk.circuit;

import java.math.BigInteger;
import java.util.List;
import org.baseline.zk.field.Fr;
import org.baseline.zk.r1cs.LinearCombination;
import org.jspecify.annotations.Nullable;

/**
 * A constant or a linear combination of wires, with its value in this run. What can be done here
 * costs no constraint.
 */
public final class Signal {
  public static final Signal ZERO = constant(Fr.ZERO);
  public static final Signal ONE = constant(Fr.ONE);

  private static final Fr MINUS_ONE = Fr.ONE.negate();

  private final Fr value;
  private final boolean constant;

  /** Kept only while compiling: a witness needs the values alone, and that makes it fast. */
  private final @Nullable LinearCombination terms;

  private Signal(Fr value, boolean constant, @Nullable LinearCombination terms) {
    this.value = value;
    this.constant = constant;
    this.terms = terms;
  }

  public static Signal constant(Fr value) {
    return new Signal(value, true, null);
  }

  public static Signal constant(boolean value) {
    return value ? ONE : ZERO;
  }

  static Signal variable(Fr value) {
    return new Signal(value, false, null);
  }

  static Signal onWire(int wire, Fr value) {
    return new Signal(value, false, LinearCombination.of(wire));
  }

  /** Adds by halves, so that a long sum does not copy its terms once for each of them. */
  public static Signal sum(List<Signal> signals) {
    int size = signals.size();
    return switch (size) {
      case 0 -> ZERO;
      case 1 -> signals.getFirst();
      default -> sum(signals.subList(0, size / 2)).plus(sum(signals.subList(size / 2, size)));
    };
  }

  public Signal plus(Signal other) {
    boolean compiling = terms != null || other.terms != null;
    return new Signal(
        value.add(other.value),
        constant && other.constant,
        compiling ? terms().plus(other.terms()) : null);
  }

  public Signal minus(Signal other) {
    return plus(other.negate());
  }

  public Signal negate() {
    return new Signal(value.negate(), constant, terms == null ? null : terms.times(MINUS_ONE));
  }

  public Signal times(Fr factor) {
    if (factor.isZero()) {
      return ZERO;
    }
    return new Signal(value.multiply(factor), constant, terms == null ? null : terms.times(factor));
  }

  public Signal times(BigInteger factor) {
    return times(Fr.reduce(factor));
  }

  /** The opposite of a signal that is 0 or 1. */
  public Signal not() {
    return ONE.minus(this);
  }

  /** For computing wires only: the shape of a circuit must never depend on it. */
  Fr value() {
    return value;
  }

  boolean isConstant() {
    return constant;
  }

  LinearCombination terms() {
    if (terms != null) {
      return terms;
    }
    if (!constant) {
      throw new IllegalStateException("this signal belongs to another run of the circuit");
    }
    return LinearCombination.constant(value);
  }
}
