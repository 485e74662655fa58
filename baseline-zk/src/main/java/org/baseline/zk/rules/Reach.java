package org.baseline.zk.rules;

import java.util.ArrayList;
import java.util.List;
import org.baseline.zk.circuit.Circuit;
import org.baseline.zk.circuit.Signal;

/**
 * Whether an evaluation in the clear would reach the part of a rule that is being turned into
 * constraints. The bit is worked out only when something requires it, which nothing in format 1
 * does.
 */
final class Reach {
  private final Circuit circuit;
  private final List<Signal> conditions = new ArrayList<>();

  /** Of the first so many conditions. */
  private final List<Signal> products = new ArrayList<>(List.of(Signal.ONE));

  Reach(Circuit circuit) {
    this.circuit = circuit;
  }

  void narrow(Signal bit) {
    conditions.add(bit);
  }

  void widen() {
    conditions.removeLast();
    if (products.size() > conditions.size() + 1) {
      products.removeLast();
    }
  }

  /** The bit must be 1 if this part is reached. */
  void require(Signal bit) {
    while (products.size() <= conditions.size()) {
      products.add(circuit.multiply(products.getLast(), conditions.get(products.size() - 1)));
    }
    circuit.requireZeroUnless(bit.not(), products.getLast().not());
  }
}
