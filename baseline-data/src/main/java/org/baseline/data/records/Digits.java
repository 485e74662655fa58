package org.baseline.data.records;

import java.math.BigDecimal;
import org.baseline.data.value.Decimals;

/** Numbers as people write them. */
final class Digits {
  private Digits() {}

  /** A partner may have sent 1e999999999 in a field with no type, which must keep its exponent. */
  static String of(BigDecimal number) {
    return Math.abs((long) number.scale()) > Decimals.MAX_DIGITS
        ? number.toString()
        : number.toPlainString();
  }
}
