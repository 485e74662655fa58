package org.baseline.zk.circuit;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.baseline.zk.field.Fr;

/**
 * One run of a {@link Blueprint}: makes wires and constraints, and folds constants. A "bit" is a
 * signal that the caller has already constrained to be 0 or 1.
 */
public final class Circuit {
  private static final Trace KEEP_NOTHING = new Trace() {};

  private final Trace trace;

  private Circuit(Trace trace) {
    this.trace = trace;
  }

  /** What a gadget computes, outside any circuit. A hash in the clear thus has no second coding. */
  public static Fr valueOf(Function<Circuit, Signal> gadget) {
    return gadget.apply(new Circuit(KEEP_NOTHING)).value();
  }

  static List<Fr> evaluate(Blueprint blueprint) {
    return run(blueprint, KEEP_NOTHING);
  }

  /** Returns the values of the public inputs. */
  static List<Fr> run(Blueprint blueprint, Trace trace) {
    Circuit circuit = new Circuit(trace);
    List<Fr> published = new ArrayList<>();
    for (Signal output : blueprint.build(circuit)) {
      circuit.requireEqual(output, trace.publicWire(output.value()));
      published.add(output.value());
    }
    return published;
  }

  /** A private wire that nothing constrains yet. */
  public Signal secret(Fr value) {
    return trace.privateWire(value);
  }

  /** A private bit, which must be 0 unless the bit {@code allowed} is 1. */
  public Signal secretBit(boolean value, Signal allowed) {
    Signal bit = secret(value ? Fr.ONE : Fr.ZERO);
    requireBit(bit, allowed);
    return bit;
  }

  /** The same value on a wire of its own, so that each use of a long sum does not repeat it. */
  public Signal onOneWire(Signal signal) {
    Signal wire = secret(signal.value());
    requireEqual(signal, wire);
    return wire;
  }

  public void requireProduct(Signal left, Signal right, Signal product) {
    trace.constrain(left, right, product);
  }

  public void requireEqual(Signal left, Signal right) {
    requireProduct(left, Signal.ONE, right);
  }

  public void requireNonZero(Signal signal) {
    requireProduct(inverseOrZero(signal), signal, Signal.ONE);
  }

  public void requireZeroUnless(Signal signal, Signal allowed) {
    if (!allowed.isConstant() || allowed.value().isZero()) {
      requireProduct(signal, allowed.not(), Signal.ZERO);
    }
  }

  /** The roots of x (allowed - x) are 0 and {@code allowed}: one constraint does both checks. */
  void requireBit(Signal signal, Signal allowed) {
    requireProduct(signal, allowed.minus(signal), Signal.ZERO);
  }

  /** The prover takes right factors into G2, where a bit is cheap and a full element is not. */
  public Signal multiply(Signal left, Signal right) {
    if (left.isConstant()) {
      return right.times(left.value());
    }
    if (right.isConstant()) {
      return left.times(right.value());
    }
    Signal product = secret(left.value().multiply(right.value()));
    requireProduct(left, right, product);
    return product;
  }

  public Signal select(Signal bit, Signal ifOne, Signal ifZero) {
    return ifZero.plus(multiply(ifOne.minus(ifZero), bit));
  }

  /** The first constraint makes the answer 0 for zero, the second makes it 1 for anything else. */
  public Signal isNonZero(Signal signal) {
    if (signal.isConstant()) {
      return Signal.constant(!signal.value().isZero());
    }
    Signal nonZero = multiply(inverseOrZero(signal), signal);
    requireProduct(signal, nonZero.not(), Signal.ZERO);
    return nonZero;
  }

  /** Whether some bit is 1, in at most two constraints: a count of bits cannot wrap. */
  public Signal any(List<Signal> bits) {
    if (bits.stream().anyMatch(bit -> bit.isConstant() && !bit.value().isZero())) {
      return Signal.ONE;
    }
    List<Signal> open = bits.stream().filter(bit -> !bit.isConstant()).toList();
    Signal count = Signal.sum(open);
    return switch (open.size()) {
      case 0, 1 -> count;
      case 2 -> count.minus(multiply(open.getFirst(), open.getLast()));
      default -> isNonZero(count);
    };
  }

  public Signal all(List<Signal> bits) {
    return any(bits.stream().map(Signal::not).toList()).not();
  }

  private Signal inverseOrZero(Signal signal) {
    return secret(signal.value().isZero() ? Fr.ZERO : signal.value().inverse());
  }
}
