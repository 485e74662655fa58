package org.baseline.zk.circuit;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.baseline.zk.field.Fr;
import org.baseline.zk.r1cs.ConstraintSystem;
import org.baseline.zk.r1cs.Witness;

/**
 * A circuit with values for its inputs. It must make the same calls whatever those values are, so
 * any values will do for counting and compiling.
 */
@FunctionalInterface
public interface Blueprint {
  /** Builds the circuit and returns the signals that become its public inputs. */
  List<Signal> build(Circuit circuit);

  /** The number of constraints, or nothing if it passes the limit. Keeps no constraint. */
  default OptionalInt constraintCount(int limit) {
    final class LimitPassed extends RuntimeException {}
    final class Counter implements Trace {
      int count;

      @Override
      public void constrain(Signal left, Signal right, Signal product) {
        if (++count > limit) {
          throw new LimitPassed();
        }
      }
    }
    Counter counter = new Counter();
    try {
      Circuit.run(this, counter);
      return OptionalInt.of(counter.count);
    } catch (LimitPassed _) {
      return OptionalInt.empty();
    }
  }

  default ConstraintSystem compile() {
    int publicInputCount = Circuit.evaluate(this).size();
    ConstraintSystem.Builder system = ConstraintSystem.builder(publicInputCount);
    Circuit.run(
        this,
        new Trace() {
          private int published;

          @Override
          public Signal privateWire(Fr value) {
            return Signal.onWire(system.newWire(), value);
          }

          @Override
          public Signal publicWire(Fr value) {
            return Signal.onWire(++published, value);
          }

          @Override
          public void constrain(Signal left, Signal right, Signal product) {
            system.constrain(left.terms(), right.terms(), product.terms());
          }
        });
    return system.build();
  }

  /** The value of every wire, whether or not the constraints hold. */
  default Witness witness() {
    List<Fr> wires = new ArrayList<>(List.of(Fr.ONE));
    List<Fr> publicInputs =
        Circuit.run(
            this,
            new Trace() {
              @Override
              public Signal privateWire(Fr value) {
                wires.add(value);
                return Signal.variable(value);
              }
            });
    wires.addAll(1, publicInputs);
    return Witness.of(wires, publicInputs.size());
  }
}
