package org.baseline.zk.circuit;

import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.baseline.zk.field.Fr;
import org.baseline.zk.poseidon.Poseidon;

/**
 * A Poseidon hash: x5_255_5 as a sponge of rate 4 and capacity 1, in the overwrite mode of Bertoni,
 * Daemen, Peeters and Van Assche, "Duplexing the sponge" (2011). The capacity starts as the name of
 * the hash's domain and ends as the digest. A block costs 300 constraints.
 *
 * <p>The last block is filled with zeros, so a domain must fix its length or have no input that
 * ends in zero. A digest can be extended by more blocks, so this is not a MAC.
 */
public final class Sponge {
  private static final Poseidon PERMUTATION = Poseidon.X5_255_5;
  private static final int WIDTH = PERMUTATION.width();
  private static final int RATE = WIDTH - 1;

  /**
   * An element to hash. Where the bit {@code present} is 0, the caller must have constrained this
   * element and all later ones to be zero and absent.
   */
  public record Input(Signal element, Signal present) {
    public static Input of(Signal element) {
      return new Input(element, Signal.ONE);
    }
  }

  private Sponge() {}

  /** The hash of the inputs that are present. The domain is at most 31 ASCII characters. */
  public static Signal hash(Circuit circuit, String domain, List<Input> inputs) {
    byte[] name = domain.getBytes(StandardCharsets.US_ASCII);
    Signal capacity = Signal.constant(Fr.of(new BigInteger(1, name)));
    for (int start = 0; start < inputs.size(); start += RATE) {
      List<Input> block = inputs.subList(start, Math.min(start + RATE, inputs.size()));
      capacity = absorb(circuit, capacity, block);
    }
    return capacity;
  }

  private static Signal absorb(Circuit circuit, Signal capacity, List<Input> block) {
    Signal present = block.getFirst().present();
    Signal taken = circuit.multiply(capacity, present);
    Signal[] state = new Signal[WIDTH];
    state[0] = taken;
    for (int i = 0; i < RATE; i++) {
      state[1 + i] = i < block.size() ? block.get(i).element() : Signal.ZERO;
    }
    // An absent block gives zero, and the capacity passes it by.
    Signal permuted = permute(circuit, state, present)[0];
    return present.isConstant()
        ? circuit.select(present, permuted, capacity)
        : circuit.onOneWire(permuted.plus(capacity).minus(taken));
  }

  /**
   * Scaling the round constants by {@code present} is linear, and so free. It keeps every wire of
   * an absent block at zero: the prover pays for the items that a list has, not for its capacity.
   */
  private static Signal[] permute(Circuit circuit, Signal[] input, Signal present) {
    Signal[] state = input;
    for (int round = 0; round < PERMUTATION.rounds(); round++) {
      Signal[] boxed = new Signal[WIDTH];
      for (int i = 0; i < WIDTH; i++) {
        Signal element = state[i].plus(present.times(PERMUTATION.roundConstant(round, i)));
        boolean nonLinear = i == 0 || PERMUTATION.isFullRound(round);
        boxed[i] = nonLinear ? fifthPower(circuit, element) : element;
      }
      state = mix(boxed);
    }
    return state;
  }

  private static Signal fifthPower(Circuit circuit, Signal x) {
    Signal square = circuit.multiply(x, x);
    return circuit.multiply(circuit.multiply(square, square), x);
  }

  private static Signal[] mix(Signal[] state) {
    Signal[] mixed = new Signal[WIDTH];
    for (int row = 0; row < WIDTH; row++) {
      List<Signal> terms = new ArrayList<>(WIDTH);
      for (int column = 0; column < WIDTH; column++) {
        terms.add(state[column].times(PERMUTATION.mds(row, column)));
      }
      mixed[row] = Signal.sum(terms);
    }
    return mixed;
  }
}
