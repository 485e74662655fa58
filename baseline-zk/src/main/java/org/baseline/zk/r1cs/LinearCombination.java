package org.baseline.zk.r1cs;

import java.util.Arrays;
import java.util.Map;
import java.util.function.IntFunction;
import org.baseline.zk.field.Fr;
import org.jspecify.annotations.Nullable;

/** An immutable sum of wires with coefficients: in wire order, each wire once, none with zero. */
public final class LinearCombination {
  public static final LinearCombination ZERO = new LinearCombination(new int[0], new Fr[0]);
  public static final LinearCombination ONE = of(0);

  private final int[] wires;
  private final Fr[] coefficients;

  private LinearCombination(int[] wires, Fr[] coefficients) {
    this.wires = wires;
    this.coefficients = coefficients;
  }

  public static LinearCombination of(int wire) {
    if (wire < 0) {
      throw new IllegalArgumentException("there is no wire " + wire);
    }
    return new LinearCombination(new int[] {wire}, new Fr[] {Fr.ONE});
  }

  /** The sum of the terms, given as a coefficient for each wire. */
  public static LinearCombination of(Map<Integer, Fr> terms) {
    int[] wires =
        terms.entrySet().stream()
            .filter(term -> !term.getValue().isZero())
            .mapToInt(Map.Entry::getKey)
            .sorted()
            .toArray();
    return new LinearCombination(
        wires, Arrays.stream(wires).mapToObj(terms::get).toArray(Fr[]::new));
  }

  public static LinearCombination constant(Fr value) {
    return ONE.times(value);
  }

  public LinearCombination plus(LinearCombination other) {
    int[] mergedWires = new int[size() + other.size()];
    Fr[] merged = new Fr[mergedWires.length];
    int count = 0;
    int i = 0;
    int j = 0;
    while (i < size() || j < other.size()) {
      boolean mine = i < size() && (j == other.size() || wires[i] <= other.wires[j]);
      int wire = mine ? wires[i] : other.wires[j];
      Fr sum = mine ? coefficients[i++] : other.coefficients[j++];
      if (j < other.size() && other.wires[j] == wire) {
        sum = sum.add(other.coefficients[j++]);
      }
      if (!sum.isZero()) {
        mergedWires[count] = wire;
        merged[count++] = sum;
      }
    }
    return new LinearCombination(Arrays.copyOf(mergedWires, count), Arrays.copyOf(merged, count));
  }

  public LinearCombination minus(LinearCombination other) {
    return plus(other.times(Fr.ONE.negate()));
  }

  public LinearCombination times(Fr factor) {
    if (factor.isZero()) {
      return ZERO;
    }
    Fr[] scaled = new Fr[size()];
    Arrays.setAll(scaled, term -> coefficients[term].multiply(factor));
    return new LinearCombination(wires, scaled);
  }

  /** Whether it reads no wire but the constant one. */
  public boolean isConstant() {
    return size() == 0 || (size() == 1 && wires[0] == 0);
  }

  public Fr evaluate(IntFunction<Fr> valueOfWire) {
    Fr sum = Fr.ZERO;
    for (int term = 0; term < size(); term++) {
      sum = sum.add(coefficients[term].multiply(valueOfWire.apply(wires[term])));
    }
    return sum;
  }

  /** The number of terms. */
  public int size() {
    return wires.length;
  }

  public int wire(int term) {
    return wires[term];
  }

  public Fr coefficient(int term) {
    return coefficients[term];
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof LinearCombination that
        && Arrays.equals(wires, that.wires)
        && Arrays.equals(coefficients, that.coefficients);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(wires) + Arrays.hashCode(coefficients);
  }
}
