package org.baseline.data.value;

import java.math.BigDecimal;
import java.util.Optional;

/** The two ways in which people write numbers. */
public enum NumberSpelling {
  POINT('.', ','),
  COMMA(',', '.');

  private static final String GAPS = " '\u2019\u00a0\u202f";

  /** So many digits always fit in a long. */
  private static final int FEW_DIGITS = 18;

  private final char separator;
  private final char grouping;

  NumberSpelling(char separator, char grouping) {
    this.separator = separator;
    this.grouping = grouping;
  }

  public String separator() {
    return String.valueOf(separator);
  }

  /** A negative number has a minus before or after it, or stands in brackets. */
  public Optional<BigDecimal> read(String written) {
    String text = written.strip();
    int length = text.length();
    if (length > Decimals.MAX_DIGITS) {
      return Optional.empty();
    }
    if (text.startsWith("-") || text.startsWith("\u2212")) {
      return unsigned(text.substring(1)).map(BigDecimal::negate);
    }
    if (text.endsWith("-")) {
      return unsigned(text.substring(0, length - 1)).map(BigDecimal::negate);
    }
    if (text.startsWith("(") && text.endsWith(")")) {
      return unsigned(text.substring(1, length - 1)).map(BigDecimal::negate);
    }
    return unsigned(text.startsWith("+") ? text.substring(1) : text);
  }

  /** Every cell of a file comes here several times, so it is done without a pattern. */
  private Optional<BigDecimal> unsigned(String text) {
    int wholeEnd = endOfWhole(text);
    if (wholeEnd < 0) {
      return Optional.empty();
    }
    int length = text.length();
    boolean hasSeparator = wholeEnd < length && text.charAt(wholeEnd) == separator;
    int end = hasSeparator ? endOfDigits(text, wholeEnd + 1) : wholeEnd;
    int scale = Math.max(0, end - wholeEnd - 1);
    // XML Schema allows "64.", which is 64 in either spelling.
    boolean endsInPoint = wholeEnd == length - 1 && text.charAt(wholeEnd) == '.';
    if (scale == 0 && (wholeEnd == 0 || (hasSeparator && !endsInPoint))) {
      return Optional.empty();
    }
    if ((end == length || endsInPoint) && length <= FEW_DIGITS) {
      long digits = 0;
      for (int i = 0; i < end; i++) {
        digits = isDigit(text.charAt(i)) ? digits * 10 + (text.charAt(i) - '0') : digits;
      }
      return Optional.of(BigDecimal.valueOf(digits, scale));
    }
    String exponent = endsInPoint ? "" : text.substring(end);
    if (!exponent.isEmpty() && Character.toLowerCase(exponent.charAt(0)) != 'e') {
      return Optional.empty();
    }
    String whole = text.substring(0, wholeEnd).replaceAll("\\D", "");
    return Decimals.parse(whole + "." + text.substring(end - scale, end) + exponent);
  }

  /** Negative if the groups are wrong. Those of two before the last are India's lakh and crore. */
  private int endOfWhole(String text) {
    int first = endOfDigits(text, 0);
    int end = first;
    int inner = 0;
    int last = 0;
    while (end + 1 < text.length() && isGap(text.charAt(end))) {
      if (last > 0 && ((inner > 0 && last != inner) || (last != 3 && (last != 2 || first > 2)))) {
        return -1;
      }
      inner = last;
      last = endOfDigits(text, end + 1) - end - 1;
      if (last == 0 || first == 0 || first > 3 || text.charAt(0) == '0') {
        return -1;
      }
      end += last + 1;
    }
    return last == 0 || last == 3 ? end : -1;
  }

  private boolean isGap(char next) {
    return next == grouping || GAPS.indexOf(next) >= 0;
  }

  private static int endOfDigits(String text, int start) {
    int end = start;
    while (end < text.length() && isDigit(text.charAt(end))) {
      end++;
    }
    return end;
  }

  private static boolean isDigit(char next) {
    return next >= '0' && next <= '9';
  }
}
