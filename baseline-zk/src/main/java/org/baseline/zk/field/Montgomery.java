package org.baseline.zk.field;

/**
 * Arithmetic modulo r on four 64-bit limbs, least significant first, without allocation. An element
 * x is held as x * 2^256 mod r. Operands are an array and an offset, and the result may overwrite
 * either of them. No branch depends on a value.
 */
final class Montgomery {
  static final int LIMBS = 4;

  private static final long R0 = 0xffffffff00000001L;
  private static final long R1 = 0x53bda402fffe5bfeL;
  private static final long R2 = 0x3339d80809a1d805L;
  private static final long R3 = 0x73eda753299d7d48L;

  /** -1 / r mod 2^64. */
  private static final long NEGATED_INVERSE = 0xfffffffeffffffffL;

  /** 2^512 mod r. */
  private static final long[] RADIX_SQUARED = {
    0xc999e990f3f29c6dL, 0x2b6cedcb87925c23L, 0x05d314967254398fL, 0x0748d9d99f59ff11L
  };

  private static final long[] PLAIN_ONE = {1, 0, 0, 0};

  private Montgomery() {}

  /** Turns a plain number below r into Montgomery form. */
  static void enter(long[] a, int i, long[] out, int k) {
    multiply(a, i, RADIX_SQUARED, 0, out, k);
  }

  /** Turns Montgomery form back into the plain number. */
  static void leave(long[] a, int i, long[] out, int k) {
    multiply(a, i, PLAIN_ONE, 0, out, k);
  }

  static boolean isBelowModulus(long[] a, int i) {
    long borrow = borrow(a[i], R0, a[i] - R0);
    borrow = borrow(a[i + 1], R1, a[i + 1] - R1 - borrow);
    borrow = borrow(a[i + 2], R2, a[i + 2] - R2 - borrow);
    return borrow(a[i + 3], R3, a[i + 3] - R3 - borrow) == 1;
  }

  static void add(long[] a, int i, long[] b, int j, long[] out, int k) {
    long s0 = a[i] + b[j];
    long s1 = a[i + 1] + b[j + 1] + carry(a[i], b[j], s0);
    long s2 = a[i + 2] + b[j + 2] + carry(a[i + 1], b[j + 1], s1);
    long s3 = a[i + 3] + b[j + 3] + carry(a[i + 2], b[j + 2], s2);
    reduceOnce(s0, s1, s2, s3, out, k);
  }

  static void subtract(long[] a, int i, long[] b, int j, long[] out, int k) {
    long d0 = a[i] - b[j];
    long d1 = a[i + 1] - b[j + 1] - borrow(a[i], b[j], d0);
    long d2 = a[i + 2] - b[j + 2] - borrow(a[i + 1], b[j + 1], d1);
    long d3 = a[i + 3] - b[j + 3] - borrow(a[i + 2], b[j + 2], d2);
    // Both operands are below 2^255, so the top bit is the sign.
    long negative = d3 >> 63;
    long s0 = d0 + (R0 & negative);
    long s1 = d1 + (R1 & negative) + carry(d0, R0 & negative, s0);
    long s2 = d2 + (R2 & negative) + carry(d1, R1 & negative, s1);
    out[k + 3] = d3 + (R3 & negative) + carry(d2, R2 & negative, s2);
    out[k + 2] = s2;
    out[k + 1] = s1;
    out[k] = s0;
  }

  /**
   * Coarsely integrated operand scanning (Koc, Acar and Kaliski, 1996). As r has a spare top bit,
   * the running value stays below 2r and needs no fifth limb (Botrel and El Housni, 2023).
   */
  static void multiply(long[] a, int i, long[] b, int j, long[] out, int k) {
    long a0 = a[i];
    long a1 = a[i + 1];
    long a2 = a[i + 2];
    long a3 = a[i + 3];
    long t0 = 0;
    long t1 = 0;
    long t2 = 0;
    long t3 = 0;
    for (int limb = 0; limb < LIMBS; limb++) {
      long y = b[j + limb];
      long low = a0 * y;
      long u0 = low + t0;
      long high = Math.unsignedMultiplyHigh(a0, y) + carry(low, t0, u0);
      long u1 = a1 * y + t1 + high;
      high = highWord(a1, y, t1, high);
      long u2 = a2 * y + t2 + high;
      high = highWord(a2, y, t2, high);
      long u3 = a3 * y + t3 + high;
      long u4 = highWord(a3, y, t3, high);

      // Adding m * r makes the lowest limb zero, and it is dropped.
      long m = u0 * NEGATED_INVERSE;
      high = Math.unsignedMultiplyHigh(m, R0) + ((u0 | -u0) >>> 63);
      t0 = m * R1 + u1 + high;
      high = highWord(m, R1, u1, high);
      t1 = m * R2 + u2 + high;
      high = highWord(m, R2, u2, high);
      t2 = m * R3 + u3 + high;
      t3 = highWord(m, R3, u3, high) + u4;
    }
    reduceOnce(t0, t1, t2, t3, out, k);
  }

  /** The upper 64 bits of x * y + p + q. */
  private static long highWord(long x, long y, long p, long q) {
    long low = x * y;
    return Math.unsignedMultiplyHigh(x, y)
        + carry(low, p, low + p)
        + carry(low + p, q, low + p + q);
  }

  /** Stores a value below 2r as the one below r. */
  private static void reduceOnce(long t0, long t1, long t2, long t3, long[] out, int k) {
    long d0 = t0 - R0;
    long d1 = t1 - R1 - borrow(t0, R0, d0);
    long d2 = t2 - R2 - borrow(t1, R1, d1);
    long d3 = t3 - R3 - borrow(t2, R2, d2);
    long negative = d3 >> 63;
    out[k] = d0 ^ ((d0 ^ t0) & negative);
    out[k + 1] = d1 ^ ((d1 ^ t1) & negative);
    out[k + 2] = d2 ^ ((d2 ^ t2) & negative);
    out[k + 3] = d3 ^ ((d3 ^ t3) & negative);
  }

  /** The carry out of x + y, with or without a carry in (Warren, Hacker's Delight, 2-13). */
  private static long carry(long x, long y, long sum) {
    return ((x & y) | ((x | y) & ~sum)) >>> 63;
  }

  private static long borrow(long x, long y, long difference) {
    return ((~x & y) | ((~x | y) & difference)) >>> 63;
  }
}
