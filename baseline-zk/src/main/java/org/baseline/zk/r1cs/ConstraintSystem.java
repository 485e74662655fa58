package org.baseline.zk.r1cs;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.baseline.zk.field.FrVector;

/**
 * An immutable list of constraints (A w) * (B w) = (C w) over the wires w. Wire 0 is the constant
 * one, and the public inputs follow it.
 */
public final class ConstraintSystem {
  private static final String DIGEST_DOMAIN = "baseline/r1cs/bls12-381/1";

  private final int publicInputCount;
  private final int wireCount;
  private final int constraintCount;
  private final SparseMatrix a;
  private final SparseMatrix b;
  private final SparseMatrix c;
  private final String digest;

  private ConstraintSystem(Builder builder) {
    publicInputCount = builder.publicInputCount;
    wireCount = builder.wireCount;
    constraintCount = builder.constraintCount;
    a = builder.a.build();
    b = builder.b.build();
    c = builder.c.build();
    if (!Stream.of(a, b, c).allMatch(matrix -> matrix.fits(constraintCount, wireCount))) {
      throw new IllegalArgumentException("a constraint reads a wire that does not exist");
    }
    digest = sha256();
  }

  /** Starts with wire 0 and the wires 1 to {@code publicInputCount}. */
  public static Builder builder(int publicInputCount) {
    return new Builder(publicInputCount);
  }

  public int publicInputCount() {
    return publicInputCount;
  }

  public int wireCount() {
    return wireCount;
  }

  public int constraintCount() {
    return constraintCount;
  }

  public SparseMatrix a() {
    return a;
  }

  public SparseMatrix b() {
    return b;
  }

  public SparseMatrix c() {
    return c;
  }

  /** SHA-256 of the whole system in hex: two parties with the same digest have the same circuit. */
  public String digest() {
    return digest;
  }

  public boolean isSatisfiedBy(Witness witness) {
    return firstBrokenBy(witness).isEmpty();
  }

  /** The number of the first constraint that does not hold. */
  public OptionalInt firstBrokenBy(Witness witness) {
    if (witness.wireCount() != wireCount || witness.publicInputs().size() != publicInputCount) {
      throw new IllegalArgumentException(
          "the circuit has %d wires and %d public inputs, the witness %d and %d"
              .formatted(
                  wireCount, publicInputCount, witness.wireCount(), witness.publicInputs().size()));
    }
    FrVector wires = witness.wires();
    FrVector gaps = a.times(wires, constraintCount);
    gaps.multiply(b.times(wires, constraintCount));
    gaps.subtract(c.times(wires, constraintCount));
    return IntStream.range(0, constraintCount).filter(row -> !gaps.get(row).isZero()).findFirst();
  }

  private String sha256() {
    try {
      MessageDigest sha256 = MessageDigest.getInstance("SHA-256");
      sha256.update(DIGEST_DOMAIN.getBytes(StandardCharsets.US_ASCII));
      ByteBuffer sizes = ByteBuffer.allocate(3 * Integer.BYTES);
      sha256.update(
          sizes.putInt(publicInputCount).putInt(wireCount).putInt(constraintCount).flip());
      a.feed(sha256);
      b.feed(sha256);
      c.feed(sha256);
      return HexFormat.of().formatHex(sha256.digest());
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java platform has SHA-256", e);
    }
  }

  /** Collects wires and constraints. */
  public static final class Builder {
    private final int publicInputCount;
    private final SparseMatrix.Builder a = SparseMatrix.builder();
    private final SparseMatrix.Builder b = SparseMatrix.builder();
    private final SparseMatrix.Builder c = SparseMatrix.builder();
    private int wireCount;
    private int constraintCount;

    private Builder(int publicInputCount) {
      if (publicInputCount < 0) {
        throw new IllegalArgumentException("the number of public inputs is negative");
      }
      this.publicInputCount = publicInputCount;
      wireCount = 1 + publicInputCount;
    }

    /** Adds a private wire and returns its number. */
    public int newWire() {
      return wireCount++;
    }

    /** Requires left * right = product. */
    public void constrain(
        LinearCombination left, LinearCombination right, LinearCombination product) {
      a.add(constraintCount, left);
      b.add(constraintCount, right);
      c.add(constraintCount, product);
      constraintCount++;
    }

    public int constraintCount() {
      return constraintCount;
    }

    public ConstraintSystem build() {
      return new ConstraintSystem(this);
    }
  }
}
