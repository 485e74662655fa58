package org.baseline.zk.circuit;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.baseline.zk.field.Fr;
import org.baseline.zk.r1cs.ConstraintSystem;
import org.baseline.zk.r1cs.Witness;

/**
 * A dishonest prover. It puts values of its choice on some wires and computes all later wires from
 * them, so a lie fails only on a constraint that is there to catch it.
 */
public final class Forger {
  private final Blueprint blueprint;
  private final ConstraintSystem system;
  private final Witness honest;

  public Forger(Blueprint blueprint) {
    this.blueprint = blueprint;
    system = blueprint.compile();
    honest = blueprint.witness();
    if (!system.isSatisfiedBy(honest)) {
      throw new AssertionError("the honest witness must satisfy the circuit");
    }
  }

  public Witness honest() {
    return honest;
  }

  public boolean isAccepted(Witness witness) {
    return system.isSatisfiedBy(witness);
  }

  /** The witness that follows from other values on the wires of these numbers. */
  public Witness lie(Map<Integer, Fr> lies) {
    List<Fr> wires = new ArrayList<>(List.of(Fr.ONE));
    wires.addAll(honest.publicInputs());
    List<Fr> published =
        Circuit.run(
            blueprint,
            new Trace() {
              @Override
              public Signal privateWire(Fr value) {
                wires.add(lies.getOrDefault(wires.size(), value));
                return Signal.variable(wires.getLast());
              }
            });
    for (int i = 0; i < published.size(); i++) {
      wires.set(1 + i, published.get(i));
    }
    return Witness.of(wires, published.size());
  }

  /**
   * Lies on each wire in turn, looking for an accepted witness with the same inputs and another
   * output. The inputs are the first public signals, and the outputs are the rest.
   */
  public Optional<Map<Integer, Fr>> forgeWithOneLie(int inputCount) {
    return lies().stream().filter(lie -> changesOutput(lie, inputCount)).findFirst();
  }

  /** The same with every pair of lies, so that one may cover for the other. */
  public Optional<Map<Integer, Fr>> forgeWithTwoLies(int inputCount) {
    List<Map.Entry<Integer, Fr>> lies =
        lies().stream().flatMap(lie -> lie.entrySet().stream()).toList();
    return lies.stream()
        .flatMap(
            first ->
                lies.stream()
                    .filter(second -> second.getKey() > first.getKey())
                    .map(second -> Map.ofEntries(first, second)))
        .filter(pair -> changesOutput(pair, inputCount))
        .findFirst();
  }

  private List<Map<Integer, Fr>> lies() {
    List<Map<Integer, Fr>> lies = new ArrayList<>();
    for (int wire = 1 + system.publicInputCount(); wire < system.wireCount(); wire++) {
      Fr truth = honest.wire(wire);
      for (Fr lie : List.of(truth.add(Fr.ONE), truth.subtract(Fr.ONE), truth.negate(), Fr.ZERO)) {
        if (!lie.equals(truth)) {
          lies.add(Map.of(wire, lie));
        }
      }
    }
    return lies;
  }

  private boolean changesOutput(Map<Integer, Fr> lies, int inputCount) {
    Witness forged = lie(lies);
    List<Fr> claimed = forged.publicInputs();
    List<Fr> truth = honest.publicInputs();
    return claimed.subList(0, inputCount).equals(truth.subList(0, inputCount))
        && !claimed.equals(truth)
        && isAccepted(forged);
  }
}
