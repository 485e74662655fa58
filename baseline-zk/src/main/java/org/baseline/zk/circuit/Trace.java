package org.baseline.zk.circuit;

import org.baseline.zk.field.Fr;

/** What one run of a circuit keeps of it: its size, its constraints or its values. */
interface Trace {
  default Signal privateWire(Fr value) {
    return Signal.variable(value);
  }

  default Signal publicWire(Fr value) {
    return Signal.variable(value);
  }

  default void constrain(Signal left, Signal right, Signal product) {}
}
