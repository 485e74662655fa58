package org.baseline.zk.circuit;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.baseline.zk.field.Fr;

/**
 * Proves that keys differ. Few keys are compared pair by pair, and many by one identity of
 * polynomials, whichever is cheaper; so a key never costs more than {@value #HASHED_COST}
 * constraints.
 */
public final class Distinct {
  /** Neither a digest, which is below 2^254, nor an amount, which is within 2^252 of zero. */
  static final Fr NO_KEY = SignedBits.powerOfTwo(253).negate();

  private static final String DOMAIN = "baseline/distinct/2";
  private static final int HASHED_COST = 154;

  /** A key, which counts only if the bit {@code present} is 1. */
  public record Key(Signal present, Signal value) {}

  private Distinct() {}

  public static void require(Circuit circuit, List<Key> keys) {
    require(circuit, List.of(), keys, true);
  }

  /**
   * None of {@code others} is one of {@code keys}. An honest prover has no key twice in either, but
   * that is not always proved.
   */
  static void requireApart(Circuit circuit, List<Key> keys, List<Key> others) {
    require(circuit, keys, others, false);
  }

  static long costApart(int keys, int others) {
    return Math.min((long) keys * others, (long) HASHED_COST * (keys + others));
  }

  private static void require(Circuit circuit, List<Key> first, List<Key> rest, boolean allPairs) {
    List<Signal> all = filled(circuit, Stream.concat(first.stream(), rest.stream()).toList());
    long pairs = allPairs ? all.size() * (all.size() - 1L) / 2 : (long) first.size() * rest.size();
    if (pairs > (long) HASHED_COST * all.size()) {
      byIdentity(circuit, all);
      return;
    }
    Signal product = Signal.ONE;
    for (int i = first.size(); i < all.size(); i++) {
      for (int j = 0; j < (allPairs ? i : first.size()); j++) {
        product = circuit.multiply(product, all.get(i).minus(all.get(j)));
      }
    }
    circuit.requireNonZero(product);
  }

  /** Each absent key becomes a value of its own, which no real key has. */
  private static List<Signal> filled(Circuit circuit, List<Key> keys) {
    var filled = new ArrayList<Signal>();
    for (Key key : keys) {
      Signal filler = Signal.constant(NO_KEY.subtract(Fr.of(filled.size())));
      filled.add(circuit.select(key.present(), key.value(), filler));
    }
    return filled;
  }

  /**
   * The Lagrange polynomials of distinct points add up to one: the sum over i of w_i times the
   * product over j != i of (X - x_j) is 1. With a point twice, that sum is zero there whatever the
   * weights. The identity is checked at a hash of the keys and the weights, which is all that the
   * prover chooses.
   */
  static void byIdentity(Circuit circuit, List<Signal> keys) {
    var weights = new ArrayList<Signal>();
    for (int i = 0; i < keys.size(); i++) {
      Fr product = Fr.ONE;
      for (int j = 0; j < keys.size(); j++) {
        product =
            j == i ? product : product.multiply(keys.get(i).value().subtract(keys.get(j).value()));
      }
      weights.add(circuit.secret(product.isZero() ? Fr.ZERO : product.inverse()));
    }
    Signal point =
        circuit.onOneWire(
            Sponge.hash(
                circuit,
                DOMAIN,
                Stream.concat(keys.stream(), weights.stream()).map(Sponge.Input::of).toList()));
    Signal sum = Signal.ZERO;
    Signal product = Signal.ONE;
    for (int i = 0; i < keys.size(); i++) {
      Signal factor = point.minus(keys.get(i));
      sum = circuit.multiply(sum, factor).plus(circuit.multiply(product, weights.get(i)));
      product = circuit.multiply(product, factor);
    }
    circuit.requireEqual(sum, Signal.ONE);
  }
}
