package org.baseline.zk.circuit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.baseline.zk.field.Fr;

/**
 * Like {@link Forger}, for inputs that need not satisfy their circuit, and with lies that are
 * aimed: a wire is found by the method that makes it. Nothing is compiled, so an attempt is quick.
 * Private wires count from 0.
 */
public final class DishonestProver {
  private static final class Broken extends RuntimeException {
    Broken() {
      super(null, null, false, false);
    }
  }

  /** The callers are such as {@code Table.find}, the innermost first. */
  private record Wire(Fr value, List<String> callers) {}

  private final Blueprint blueprint;
  private final List<Wire> wires = new ArrayList<>();

  public DishonestProver(Blueprint blueprint) {
    this.blueprint = blueprint;
  }

  /** The wires that a method makes itself, with no other gadget between. */
  public List<Integer> wiresOf(String method) {
    List<Integer> found =
        wires(
            callers ->
                callers.stream()
                    .filter(caller -> !caller.startsWith("Circuit."))
                    .findFirst()
                    .orElseThrow()
                    .equals(method));
    assertThat(found).as("the wires of %s", method).isNotEmpty();
    return found;
  }

  /** All that are made within any of these classes or methods. */
  public List<Integer> wiresUnder(String... names) {
    return wires(
        callers ->
            callers.stream().anyMatch(caller -> Stream.of(names).anyMatch(caller::startsWith)));
  }

  /** The prover's free choices in a method: its bits, and the wires that no gadget computes. */
  public List<Integer> choicesIn(String method) {
    List<Integer> found =
        wires(
            callers ->
                callers.get(1).equals(method)
                    || (callers.get(1).equals("Circuit.secretBit")
                        && callers.get(2).equals(method)));
    assertThat(found).as("the choices in %s", method).isNotEmpty();
    return found;
  }

  /** What an honest prover puts there. */
  public Fr valueOf(int wire) {
    return traced().get(wire).value();
  }

  /** The public inputs, if every constraint holds. Later wires follow from the lies. */
  public Optional<List<Fr>> prove(Map<Integer, Fr> lies) {
    try {
      return Optional.of(
          Circuit.run(
              blueprint,
              new Trace() {
                private int next;

                @Override
                public Signal privateWire(Fr value) {
                  return Signal.variable(lies.getOrDefault(next++, value));
                }

                @Override
                public void constrain(Signal left, Signal right, Signal product) {
                  if (!left.value().multiply(right.value()).equals(product.value())) {
                    throw new Broken();
                  }
                }
              }));
    } catch (Broken _) {
      return Optional.empty();
    }
  }

  /** All that can be proved with these lies and any setting of some bits. */
  public Stream<List<Fr>> proveWithAnyBits(Map<Integer, Fr> lies, List<Integer> bits) {
    return IntStream.range(0, 1 << bits.size())
        .mapToObj(
            pattern -> {
              var all = new HashMap<>(lies);
              for (int i = 0; i < bits.size(); i++) {
                all.put(bits.get(i), Fr.of(pattern >> i & 1));
              }
              return prove(all);
            })
        .flatMap(Optional::stream);
  }

  /** All that can be proved with a lie on one of these wires. */
  public Stream<List<Fr>> proveWithOneLie(List<Integer> among) {
    return among.stream()
        .flatMap(
            wire -> {
              Fr truth = valueOf(wire);
              return Stream.of(truth.add(Fr.ONE), truth.subtract(Fr.ONE), Fr.ZERO)
                  .filter(lie -> !lie.equals(truth))
                  .distinct()
                  .map(lie -> prove(Map.of(wire, lie)));
            })
        .flatMap(Optional::stream);
  }

  private List<Integer> wires(Predicate<List<String>> madeBy) {
    return IntStream.range(0, traced().size())
        .filter(wire -> madeBy.test(wires.get(wire).callers()))
        .boxed()
        .toList();
  }

  private List<Wire> traced() {
    if (wires.isEmpty()) {
      Circuit.run(
          blueprint,
          new Trace() {
            @Override
            public Signal privateWire(Fr value) {
              wires.add(new Wire(value, StackWalker.getInstance().walk(DishonestProver::callers)));
              return Signal.variable(value);
            }
          });
    }
    return wires;
  }

  private static List<String> callers(Stream<StackWalker.StackFrame> frames) {
    return frames
        .skip(1)
        .map(
            frame ->
                frame.getClassName().substring(frame.getClassName().lastIndexOf('.') + 1)
                    + "."
                    + frame.getMethodName())
        .takeWhile(caller -> !caller.equals("Circuit.run"))
        .toList();
  }
}
