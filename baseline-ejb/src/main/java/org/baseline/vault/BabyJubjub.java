package org.baseline.vault;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.Optional;
import org.bouncycastle.math.ec.ECCurve;
import org.bouncycastle.math.ec.ECFieldElement;
import org.bouncycastle.util.Arrays;
import org.web3j.utils.Numeric;

/**
 * A point of Baby Jubjub (ERC-2494): ax² + y² = 1 + dx²y² over BN254's scalar field, in projective
 * coordinates.
 */
record BabyJubjub(BigInteger x, BigInteger y, BigInteger z) {
  static final BigInteger P =
      new BigInteger(
          "21888242871839275222246405745257275088548364400416034343698204186575808495617");

  /** The order of the prime subgroup. The whole curve has eight times as many points. */
  static final BigInteger ORDER =
      new BigInteger(
          "2736030358979909402780800718157159386076813972158567259200215660948447373041");

  static final BabyJubjub BASE =
      new BabyJubjub(
          new BigInteger(
              "5299619240641551281634865583518297030282874472190772894086521144482721001553"),
          new BigInteger(
              "16950150798460657717958625567821834550301663161624707787222815936182638968203"),
          ONE);

  static final BabyJubjub IDENTITY = new BabyJubjub(ZERO, ONE, ONE);
  static final int BYTES = 32;

  private static final BigInteger A = BigInteger.valueOf(168_700);
  private static final BigInteger D = BigInteger.valueOf(168_696);
  private static final BigInteger HALF = P.shiftRight(1);
  private static final int SIGN_BIT = 255;

  /** Bernstein and others, "Twisted Edwards Curves", section 6. The law is complete here. */
  BabyJubjub plus(BabyJubjub other) {
    BigInteger zz = product(z, other.z);
    BigInteger xx = product(x, other.x);
    BigInteger yy = product(y, other.y);
    BigInteger cross = product(x, other.y).add(product(y, other.x));
    BigInteger e = product(D, product(xx, yy));
    BigInteger f = product(zz, zz).subtract(e);
    BigInteger g = product(zz, zz).add(e);
    return new BabyJubjub(
        product(product(zz, f), cross),
        product(product(zz, g), yy.subtract(product(A, xx))),
        product(f, g));
  }

  /** Montgomery's ladder, which does the same steps for a set bit as for a clear one. */
  BabyJubjub times(BigInteger scalar) {
    BabyJubjub[] rungs = {IDENTITY, this};
    for (int i = scalar.bitLength() - 1; i >= 0; i--) {
      int bit = scalar.testBit(i) ? 1 : 0;
      rungs[1 - bit] = rungs[0].plus(rungs[1]);
      rungs[bit] = rungs[bit].plus(rungs[bit]);
    }
    return rungs[0].affine();
  }

  /** The same point with z = 1, the form in which points can be compared. */
  BabyJubjub affine() {
    BigInteger inverse = z.modInverse(P);
    return new BabyJubjub(product(x, inverse), product(y, inverse), ONE);
  }

  /** iden3's encoding: y, little-endian, with the top bit set if x is in the field's upper half. */
  byte[] compress() {
    BabyJubjub point = affine();
    return littleEndian(point.x.compareTo(HALF) > 0 ? point.y.setBit(SIGN_BIT) : point.y);
  }

  /** Empty unless the bytes are the one encoding of a point of the curve. */
  static Optional<BabyJubjub> decompress(byte[] bytes) {
    BigInteger packed = fromLittleEndian(bytes);
    BigInteger y = packed.clearBit(SIGN_BIT).mod(P);
    BigInteger yy = product(y, y);
    // a/d is not a square, so the denominator is never zero.
    BigInteger xx = product(ONE.subtract(yy), A.subtract(product(D, yy)).modInverse(P));
    return squareRoot(xx)
        .map(root -> (root.compareTo(HALF) > 0) == packed.testBit(SIGN_BIT) ? root : root.negate())
        .map(x -> new BabyJubjub(x.mod(P), y, ONE))
        .filter(point -> Arrays.areEqual(point.compress(), bytes));
  }

  static byte[] littleEndian(BigInteger value) {
    return Arrays.reverse(Numeric.toBytesPadded(value, BYTES));
  }

  static BigInteger fromLittleEndian(byte[] bytes) {
    return new BigInteger(1, Arrays.reverse(bytes));
  }

  /** BouncyCastle has square roots in a prime field, but only hands them out through a curve. */
  private static Optional<BigInteger> squareRoot(BigInteger square) {
    var field = new ECCurve.Fp(P, ZERO, ONE, null, null);
    return Optional.ofNullable(field.fromBigInteger(square).sqrt())
        .map(ECFieldElement::toBigInteger);
  }

  private static BigInteger product(BigInteger left, BigInteger right) {
    return left.multiply(right).mod(P);
  }
}
