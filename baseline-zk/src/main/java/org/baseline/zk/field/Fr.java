package org.baseline.zk.field;

import static org.baseline.zk.field.Montgomery.LIMBS;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** An immutable element of the scalar field of BLS12-381. In JSON it is its hex. */
public final class Fr {
  public static final BigInteger MODULUS =
      new BigInteger("73eda753299d7d483339d80809a1d80553bda402fffe5bfeffffffff00000001", 16);
  public static final int BYTES = 32;
  public static final Fr ZERO = new Fr(new long[LIMBS]);
  public static final Fr ONE = of(1);

  private static final Pattern HEX = Pattern.compile("0x[0-9a-fA-F]{64}");
  private static final BigInteger INVERTING_EXPONENT = MODULUS.subtract(BigInteger.TWO);

  /** In Montgomery form, and never written after construction. */
  final long[] limbs;

  Fr(long[] limbs) {
    this.limbs = limbs;
  }

  /** A negative value is its residue, r + value. */
  public static Fr of(long value) {
    // The magnitude of Long.MIN_VALUE is right when read as unsigned.
    Fr magnitude = ofPlain(new long[] {value < 0 ? -value : value, 0, 0, 0});
    return value < 0 ? magnitude.negate() : magnitude;
  }

  /** Refuses a value outside [0, r); {@link #reduce} takes any. */
  public static Fr of(BigInteger value) {
    if (value.signum() < 0 || value.compareTo(MODULUS) >= 0) {
      throw outOfRange();
    }
    long[] plain = new long[LIMBS];
    for (int limb = 0; limb < LIMBS; limb++) {
      plain[limb] = value.shiftRight(Long.SIZE * limb).longValue();
    }
    return ofPlain(plain);
  }

  public static Fr reduce(BigInteger value) {
    return of(value.mod(MODULUS));
  }

  /** Uniform, by rejection. */
  public static Fr random(SecureRandom random) {
    byte[] bytes = new byte[BYTES];
    long[] plain;
    do {
      random.nextBytes(bytes);
      bytes[0] &= 0x7f;
      plain = limbsOf(bytes);
    } while (!Montgomery.isBelowModulus(plain, 0));
    Arrays.fill(bytes, (byte) 0);
    return ofPlain(plain);
  }

  @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
  public static Fr fromHex(String hex) {
    if (!HEX.matcher(hex).matches()) {
      throw new IllegalArgumentException("a field element is 0x and 64 hex digits");
    }
    return fromBytes(HexFormat.of().parseHex(hex, 2, hex.length()));
  }

  /** Reads 32 bytes, big-endian. */
  public static Fr fromBytes(byte[] bytes) {
    if (bytes.length != BYTES) {
      throw new IllegalArgumentException("a field element is 32 bytes, not " + bytes.length);
    }
    long[] plain = limbsOf(bytes);
    if (!Montgomery.isBelowModulus(plain, 0)) {
      throw outOfRange();
    }
    return ofPlain(plain);
  }

  public Fr add(Fr other) {
    long[] sum = new long[LIMBS];
    Montgomery.add(limbs, 0, other.limbs, 0, sum, 0);
    return new Fr(sum);
  }

  public Fr subtract(Fr other) {
    long[] difference = new long[LIMBS];
    Montgomery.subtract(limbs, 0, other.limbs, 0, difference, 0);
    return new Fr(difference);
  }

  public Fr multiply(Fr other) {
    long[] product = new long[LIMBS];
    Montgomery.multiply(limbs, 0, other.limbs, 0, product, 0);
    return new Fr(product);
  }

  public Fr negate() {
    return ZERO.subtract(this);
  }

  /** The exponent is not negative, and its bits show in the running time. */
  public Fr pow(BigInteger exponent) {
    if (exponent.signum() < 0) {
      throw new IllegalArgumentException("the exponent is negative");
    }
    long[] power = ONE.limbs.clone();
    for (int bit = exponent.bitLength() - 1; bit >= 0; bit--) {
      Montgomery.multiply(power, 0, power, 0, power, 0);
      if (exponent.testBit(bit)) {
        Montgomery.multiply(power, 0, limbs, 0, power, 0);
      }
    }
    return new Fr(power);
  }

  /** By Fermat's little theorem. Zero has none. */
  public Fr inverse() {
    if (isZero()) {
      throw new ArithmeticException("zero has no inverse");
    }
    return pow(INVERTING_EXPONENT);
  }

  public boolean isZero() {
    return (limbs[0] | limbs[1] | limbs[2] | limbs[3]) == 0;
  }

  /** 32 bytes, big-endian. */
  public byte[] toBytes() {
    long[] plain = new long[LIMBS];
    Montgomery.leave(limbs, 0, plain, 0);
    ByteBuffer bytes = ByteBuffer.allocate(BYTES);
    for (int limb = LIMBS - 1; limb >= 0; limb--) {
      bytes.putLong(plain[limb]);
    }
    return bytes.array();
  }

  public BigInteger toBigInteger() {
    return new BigInteger(1, toBytes());
  }

  @JsonValue
  public String toHex() {
    return "0x" + HexFormat.of().formatHex(toBytes());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Fr that && Arrays.equals(limbs, that.limbs);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(limbs);
  }

  @Override
  public String toString() {
    return toHex();
  }

  static IllegalArgumentException outOfRange() {
    return new IllegalArgumentException("a scalar is outside the field of BLS12-381");
  }

  private static Fr ofPlain(long[] plain) {
    Montgomery.enter(plain, 0, plain, 0);
    return new Fr(plain);
  }

  private static long[] limbsOf(byte[] bigEndian) {
    ByteBuffer bytes = ByteBuffer.wrap(bigEndian);
    return new long[] {bytes.getLong(24), bytes.getLong(16), bytes.getLong(8), bytes.getLong(0)};
  }
}
