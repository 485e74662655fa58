package org.baseline.zk.process;

import java.util.ArrayList;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import org.baseline.zk.circuit.Circuit;
import org.baseline.zk.circuit.Signal;
import org.baseline.zk.field.Fr;
import org.baseline.zk.step.Succession;

/**
 * The state that a step starts from, in its circuit: one that it may follow. The start has the hash
 * zero, and nothing in it but the instance's secret, its signers and the records that it uses.
 */
record StateBefore(ProcessState.Wires wires, Signal hash) {
  static StateBefore of(Circuit circuit, ProcessSpec spec, int step, ProcessState state) {
    Set<Integer> allowed = spec.graph().before().get(step);
    boolean alwaysFirst = allowed.equals(Set.of(Succession.START));
    Signal last = alwaysFirst ? Signal.ZERO : oneOf(circuit, state.lastStep(), allowed);
    Signal started = allowed.contains(Succession.START) ? circuit.isNonZero(last) : Signal.ONE;
    Function<Fr, Signal> zeroAtStart =
        value -> {
          if (alwaysFirst) {
            return Signal.ZERO;
          }
          Signal wire = circuit.secret(value);
          circuit.requireZeroUnless(wire, started);
          return wire;
        };
    var records = new ArrayList<Signal>();
    state.commitments().forEach(each -> records.add(zeroAtStart.apply(each)));
    state.used().forEach(each -> records.add(circuit.secret(each)));
    state.ledger().forEach(each -> records.add(zeroAtStart.apply(each)));
    var wires =
        new ProcessState.Wires(
            circuit.secret(state.secret()),
            circuit.secret(state.signersDigest()),
            zeroAtStart.apply(state.previous()),
            last,
            zeroAtStart.apply(state.nanoseconds()),
            zeroAtStart.apply(state.stamp()),
            records);
    return new StateBefore(
        wires,
        alwaysFirst
            ? Signal.ZERO
            : circuit.onOneWire(circuit.multiply(wires.hash(circuit), started)));
  }

  /** The last step counted from one, at a constraint an edge. */
  private static Signal oneOf(Circuit circuit, int lastStep, Set<Integer> allowed) {
    Signal last = circuit.secret(Fr.of(lastStep + 1));
    Signal product = Signal.ONE;
    for (int edge : new TreeSet<>(allowed)) {
      product = circuit.multiply(product, last.minus(Signal.constant(Fr.of(edge + 1))));
    }
    circuit.requireEqual(product, Signal.ZERO);
    return last;
  }
}
