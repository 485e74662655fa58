package org.baseline.claims.encoding;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;

/** Percentages in the encoding's fixed point. Whatever does not fit is cut off, never rounded. */
public final class Percent {
  public static final BigDecimal ALL = BigDecimal.valueOf(100);

  private Percent() {}

  public static BigDecimal of(BigInteger part, BigInteger whole) {
    return cut(
        new BigDecimal(part)
            .multiply(ALL)
            .divide(new BigDecimal(whole), CanonicalEncoding.SCALE, RoundingMode.DOWN));
  }

  public static BigDecimal times(BigDecimal one, BigDecimal other) {
    return cut(one.multiply(other).movePointLeft(2));
  }

  /** Exactly, so a share that is above by less than the last decimal place still counts. */
  public static boolean exceeds(BigInteger part, BigInteger whole, BigDecimal threshold) {
    return new BigDecimal(part).multiply(ALL).compareTo(threshold.multiply(new BigDecimal(whole)))
        > 0;
  }

  static BigDecimal cut(BigDecimal value) {
    BigDecimal shortest =
        value.setScale(CanonicalEncoding.SCALE, RoundingMode.DOWN).stripTrailingZeros();
    return shortest.setScale(Math.max(0, shortest.scale()), RoundingMode.UNNECESSARY);
  }
}
