package org.baseline.zk.r1cs;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.Arrays;
import org.baseline.zk.field.Fr;
import org.baseline.zk.field.FrVector;
import org.jspecify.annotations.Nullable;

/** An immutable matrix with a row for each constraint and a column for each wire, as its terms. */
public final class SparseMatrix {
  private final int[] rows;
  private final int[] wires;
  private final FrVector coefficients;

  private SparseMatrix(int[] rows, int[] wires, FrVector coefficients) {
    this.rows = rows;
    this.wires = wires;
    this.coefficients = coefficients;
  }

  public static Builder builder() {
    return new Builder();
  }

  public int termCount() {
    return rows.length;
  }

  public int row(int term) {
    return rows[term];
  }

  public int wire(int term) {
    return wires[term];
  }

  public Fr coefficient(int term) {
    return coefficients.get(term);
  }

  /** Whether every term lies within so many rows and wires. */
  public boolean fits(int rowCount, int wireCount) {
    return Arrays.stream(rows).allMatch(row -> row >= 0 && row < rowCount)
        && Arrays.stream(wires).allMatch(wire -> wire >= 0 && wire < wireCount);
  }

  /** The value of each row, given a value for each wire. */
  public FrVector times(FrVector byWire, int rowCount) {
    FrVector byRow = new FrVector(rowCount);
    byRow.accumulate(rows, coefficients, byWire, wires);
    return byRow;
  }

  /** The value of each wire's column, given a value for each row. */
  public FrVector transposedTimes(FrVector byRow, int wireCount) {
    FrVector byWire = new FrVector(wireCount);
    byWire.accumulate(wires, coefficients, byRow, rows);
    return byWire;
  }

  void feed(MessageDigest digest) {
    ByteBuffer places = ByteBuffer.allocate(Integer.BYTES * (1 + 2 * termCount()));
    places.asIntBuffer().put(termCount()).put(rows).put(wires);
    digest.update(places);
    digest.update(coefficients.toLittleEndian());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SparseMatrix that
        && Arrays.equals(rows, that.rows)
        && Arrays.equals(wires, that.wires)
        && coefficients.equals(that.coefficients);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(wires) + coefficients.hashCode();
  }

  /** Collects terms in the order given. */
  public static final class Builder {
    private int[] rows = new int[0];
    private int[] wires = new int[0];
    private FrVector coefficients = new FrVector(0);
    private int count;

    private Builder() {}

    public void add(int row, int wire, Fr coefficient) {
      if (count == rows.length) {
        int capacity = 2 * count + 16;
        rows = Arrays.copyOf(rows, capacity);
        wires = Arrays.copyOf(wires, capacity);
        coefficients = coefficients.slice(0, capacity);
      }
      rows[count] = row;
      wires[count] = wire;
      coefficients.set(count++, coefficient);
    }

    void add(int row, LinearCombination terms) {
      for (int term = 0; term < terms.size(); term++) {
        add(row, terms.wire(term), terms.coefficient(term));
      }
    }

    public SparseMatrix build() {
      return new SparseMatrix(
          Arrays.copyOf(rows, count), Arrays.copyOf(wires, count), coefficients.slice(0, count));
    }
  }
}
