package org.baseline.data.value;

import java.math.BigDecimal;
import java.util.Optional;
import java.util.regex.Pattern;

/** The two ways in which people write numbers. */
public enum NumberSpelling {
  POINT('.', ','),
  COMMA(',', '.');

  private final char separator;
  private final Pattern shape;

  NumberSpelling(char separator, char grouping) {
    this.separator = separator;
    String gap = "[" + grouping + " '\u2019\u00a0\u202f]";
    // Groups of two before the last are India's lakh and crore.
    String grouped = "[1-9]\\d{0,2}(?:G\\d{3})+|[1-9]\\d?(?:G\\d{2})+G\\d{3}".replace("G", gap);
    this.shape =
        Pattern.compile("(\\d*|" + grouped + ")(?:[" + separator + "](\\d+))?([eE][+-]?\\d+)?");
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

  private Optional<BigDecimal> unsigned(String text) {
    if (!shape.matcher(text).matches()) {
      return Optional.empty();
    }
    var plain = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char next = text.charAt(i);
      if (next == separator) {
        plain.append('.');
      } else if (Character.isLetterOrDigit(next) || next == '-') {
        plain.append(next);
      }
    }
    return Decimals.parse(plain.toString());
  }
}
