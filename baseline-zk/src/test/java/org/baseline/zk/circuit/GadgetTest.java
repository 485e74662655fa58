package org.baseline.zk.circuit;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.LongStream;
import org.baseline.zk.field.Fr;
import org.baseline.zk.poseidon.Poseidon;
import org.baseline.zk.r1cs.Witness;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each gadget gives the right answer, and no change to its wires makes it give another. */
class GadgetTest {
  private interface Gadget extends BiFunction<Circuit, List<Signal>, Signal> {}

  @Test
  void forgerFindsAMissingConstraint() {
    Gadget halfOfIsNonZero = (circuit, in) -> circuit.multiply(circuit.secret(Fr.ONE), in.get(0));

    assertThat(new Forger(blueprint(halfOfIsNonZero, 1)).forgeWithOneLie(1)).isPresent();
  }

  @ParameterizedTest
  @ValueSource(longs = {0, 1, -1, 7})
  void arithmeticAndZeroTest(long x) {
    assertSound((circuit, in) -> circuit.isNonZero(in.get(0)), x == 0 ? 0 : 1, x);
    assertSound((circuit, in) -> circuit.multiply(in.get(0), in.get(1)), 3 * x, x, 3);
    assertSound((circuit, in) -> circuit.onOneWire(Signal.sum(in)), x + 3, x, 3);
    assertSound((circuit, in) -> circuit.select(in.get(0), in.get(1), in.get(2)), x, 1, x, 3);
    assertSound((circuit, in) -> circuit.select(in.get(0), in.get(1), in.get(2)), 3, 0, x, 3);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4})
  void anyAndAll(int count) {
    for (int pattern = 0; pattern < 1 << count; pattern++) {
      long chosen = pattern;
      long[] bits = LongStream.range(0, count).map(i -> chosen >> i & 1).toArray();
      assertSound(Circuit::any, pattern > 0 ? 1 : 0, bits);
      assertSound(Circuit::all, pattern == (1 << count) - 1 ? 1 : 0, bits);
    }
  }

  @Test
  void signAndUnsignedFormOfEveryFourBitNumber() {
    for (long x = -8; x < 8; x++) {
      assertSound((circuit, in) -> bits(circuit, in, 4).isNegative(), x < 0 ? 1 : 0, x);
      assertSound((circuit, in) -> bits(circuit, in, 4).unsigned(), x & 15, x);
    }
  }

  @Test
  void everyFiveBitNumberAgainstEveryConstant() {
    for (long x = -16; x < 16; x++) {
      for (long bound = -18; bound < 19; bound++) {
        BigInteger constant = BigInteger.valueOf(bound);
        Gadget below = (circuit, in) -> bits(circuit, in, 5).isBelow(circuit, constant);
        Forger forger = new Forger(blueprint(below, x));

        assertThat(forger.honest().publicInputs()).endsWith(Fr.of(x < bound ? 1 : 0));
        assertThat(forger.forgeWithOneLie(1)).isEmpty();
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 64, SignedBits.MAX_WIDTH})
  void rangeCheckEndsExactlyAtItsBounds(int width) {
    Fr half = SignedBits.powerOfTwo(width - 1);

    assertThat(fits(half.subtract(Fr.ONE), width)).isTrue();
    assertThat(fits(half.negate(), width)).isTrue();
    assertThat(fits(half, width)).isFalse();
    assertThat(fits(half.negate().subtract(Fr.ONE), width)).isFalse();
  }

  @Test
  void spongeIsThePermutationChainedThroughItsCapacity() {
    Fr domain = Fr.of('d');
    Fr first = permute(domain, 1, 2, 3, 4);
    Forger forger = new Forger(blueprint(GadgetTest::hashWithOptionalFifth, 1, 2, 3, 4, 5, 1));

    assertThat(forger.honest().publicInputs()).endsWith(permute(first, 5, 0, 0, 0));
  }

  @Test
  void absentBlockIsSkippedAndLeavesItsWiresZero() {
    Forger forger = new Forger(blueprint(GadgetTest::hashWithOptionalFifth, 1, 2, 3, 4, 0, 0));
    Witness witness = forger.honest();

    assertThat(witness.publicInputs()).endsWith(permute(Fr.of('d'), 1, 2, 3, 4));
    assertThat(witness.wires().toList()).filteredOn(Fr::isZero).hasSizeGreaterThan(300);
  }

  @Test
  @Tag("slow")
  void noLieChangesTheSpongesHashWhetherItsLastBlockIsThereOrNot() {
    Forger present = new Forger(blueprint(GadgetTest::hashWithOptionalFifth, 1, 2, 3, 4, 5, 1));
    Forger absent = new Forger(blueprint(GadgetTest::hashWithOptionalFifth, 1, 2, 3, 4, 0, 0));

    assertThat(present.forgeWithOneLie(6)).isEmpty();
    assertThat(absent.forgeWithOneLie(6)).isEmpty();
  }

  @Test
  void countingStopsAtTheLimit() {
    Blueprint endless =
        circuit -> {
          Signal x = circuit.secret(Fr.ONE);
          while (true) {
            x = circuit.multiply(x, x);
          }
        };
    Blueprint small = blueprint((circuit, in) -> circuit.isNonZero(in.get(0)), 5);

    assertThat(endless.constraintCount(1_000)).isEmpty();
    assertThat(small.constraintCount(4)).hasValue(small.compile().constraintCount());
    assertThat(small.constraintCount(3)).isEmpty();
  }

  private static void assertSound(Gadget gadget, long output, long... inputs) {
    Forger forger = new Forger(blueprint(gadget, inputs));

    assertThat(forger.honest().publicInputs()).endsWith(Fr.of(output));
    assertThat(forger.forgeWithOneLie(inputs.length)).isEmpty();
    assertThat(forger.forgeWithTwoLies(inputs.length)).isEmpty();
  }

  /** Publishes the inputs, then the output. */
  private static Blueprint blueprint(Gadget gadget, long... inputs) {
    return circuit -> {
      List<Signal> in = LongStream.of(inputs).mapToObj(x -> circuit.secret(Fr.of(x))).toList();
      List<Signal> published = new ArrayList<>(in);
      published.add(gadget.apply(circuit, in));
      return published;
    };
  }

  private static SignedBits bits(Circuit circuit, List<Signal> in, int width) {
    return SignedBits.of(circuit, in.getFirst(), width, Signal.ONE);
  }

  private static boolean fits(Fr value, int width) {
    Blueprint check =
        circuit -> List.of(bits(circuit, List.of(circuit.secret(value)), width).isNegative());
    return check.compile().isSatisfiedBy(check.witness());
  }

  private static Signal hashWithOptionalFifth(Circuit circuit, List<Signal> in) {
    List<Sponge.Input> inputs = new ArrayList<>();
    in.subList(0, 4).forEach(signal -> inputs.add(Sponge.Input.of(signal)));
    inputs.add(new Sponge.Input(in.get(4), in.get(5)));
    return Sponge.hash(circuit, "d", inputs);
  }

  private static Fr permute(Fr capacity, long... block) {
    List<Fr> state = new ArrayList<>(List.of(capacity));
    LongStream.of(block).mapToObj(Fr::of).forEach(state::add);
    return Poseidon.X5_255_5.permute(state).getFirst();
  }
}
