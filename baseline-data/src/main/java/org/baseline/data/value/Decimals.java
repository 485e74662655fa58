package org.baseline.data.value;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Optional;
import java.util.regex.Pattern;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.DecimalNode;
import tools.jackson.databind.node.JsonNodeFactory;

/** Exact numbers of a size that is safe to compute with. */
public final class Decimals {
  /** Room for the product of two 256-bit integers. */
  public static final int MAX_DIGITS = 200;

  private static final Pattern PLAIN =
      Pattern.compile("[+-]?(\\d+(\\.\\d*)?|\\.\\d+)([eE][+-]?\\d{1,4})?");

  private static final Pattern CODE = Pattern.compile("0\\d|\\+");

  private Decimals() {}

  /** A leading zero or plus marks a code, such as a postal code or a telephone number. */
  public static boolean looksLikeCode(String digits) {
    return CODE.matcher(digits.strip()).lookingAt();
  }

  /** Reads a number as programs write it: a decimal point, no grouping, perhaps an exponent. */
  public static Optional<BigDecimal> parse(String text) {
    return text.length() <= MAX_DIGITS && PLAIN.matcher(text).matches()
        ? Optional.of(new BigDecimal(text)).filter(Decimals::fits)
        : Optional.empty();
  }

  public static BigDecimal of(JsonNode number) {
    if (number.isDouble() || number.isFloat()) {
      throw new BadValue(
          "the number " + number + " was read as binary floating point and may have lost digits");
    }
    return bounded(number.decimalValue());
  }

  public static BigDecimal bounded(BigDecimal number) {
    if (fits(number)) {
      return number;
    }
    // A whole number gets no shorter, and its exponent could overflow.
    BigDecimal shorter =
        number.scale() > 0 || number.signum() == 0 ? number.stripTrailingZeros() : number;
    if (!fits(shorter)) {
      throw new BadValue("a number has more than " + MAX_DIGITS + " digits");
    }
    return shorter;
  }

  private static boolean fits(BigDecimal number) {
    return number.scale() <= MAX_DIGITS
        && number.precision() - Math.min(0L, number.scale()) <= MAX_DIGITS;
  }

  /** The node that parsing the number's digits would give, so that equal records compare equal. */
  public static JsonNode node(BigDecimal number) {
    if (number.scale() > 0) {
      return DecimalNode.valueOf(number);
    }
    BigInteger whole = number.toBigIntegerExact();
    JsonNodeFactory nodes = JsonNodeFactory.instance;
    if (whole.bitLength() < Integer.SIZE) {
      return nodes.numberNode(whole.intValue());
    }
    return whole.bitLength() < Long.SIZE
        ? nodes.numberNode(whole.longValue())
        : nodes.numberNode(whole);
  }
}
