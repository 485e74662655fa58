package org.baseline.certificate.reading;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import tools.jackson.databind.JsonNode;

/**
 * Text from a certificate, made fit for a report. Its issuer must not be able to move the cursor,
 * pad its way to a new line, turn the text around or seem to close a quote. So all but ASCII and
 * plain letters is escaped as in JSON, and so is a space that follows another.
 */
public final class IssuerText {
  private static final int LONGEST_NAME = 80;
  private static final int LONGEST_SENTENCE = 400;
  private static final int MOST_ZEROS = 400;

  /** Without modifier letters, which look like quotes, and the letters and marks that are blank. */
  private static final Pattern LETTER =
      Pattern.compile("[\\p{L}\\p{M}&&[^\\p{Lm}\\p{IsInherited}\\u115f\\u1160\\u3164\\uffa0]]");

  private IssuerText() {}

  public static String name(String name) {
    return quote(cut(name, LONGEST_NAME), IssuerText::isPlain);
  }

  /** For a message that has the issuer's text somewhere in it. */
  public static String sentence(String message) {
    return escape(cut(message, LONGEST_SENTENCE), IssuerText::isPlain);
  }

  /** A field's name is kept to ASCII, so that none can pass for another. */
  public static String json(JsonNode value) {
    if (value.isObject()) {
      return value
          .propertyStream()
          .map(field -> quote(field.getKey(), IssuerText::isAscii) + ":" + json(field.getValue()))
          .collect(joining(",", "{", "}"));
    }
    if (value.isArray()) {
      return value.valueStream().map(IssuerText::json).collect(joining(",", "[", "]"));
    }
    if (value.isNumber()) {
      BigDecimal number = value.decimalValue();
      // No node agrees to such a number, and in full it could be a billion digits.
      return Math.abs((long) number.scale()) > MOST_ZEROS
          ? number.toString()
          : number.toPlainString();
    }
    return value.isString() ? quote(value.stringValue(), IssuerText::isPlain) : value.toString();
  }

  private static String quote(String text, IntPredicate shown) {
    return '"' + escape(text.replace("\\", "\\\\").replace("\"", "\\\""), shown) + '"';
  }

  private static String escape(String text, IntPredicate shown) {
    var out = new StringBuilder();
    int before = 0;
    for (int codePoint : text.codePoints().toArray()) {
      if (shown.test(codePoint) && !(codePoint == ' ' && before == ' ')) {
        out.appendCodePoint(codePoint);
      } else {
        Character.toString(codePoint).chars().mapToObj("\\u%04x"::formatted).forEach(out::append);
      }
      before = codePoint;
    }
    return out.toString();
  }

  private static boolean isPlain(int codePoint) {
    byte direction = Character.getDirectionality(codePoint);
    return isAscii(codePoint)
        || (LETTER.matcher(Character.toString(codePoint)).matches()
            && direction != Character.DIRECTIONALITY_RIGHT_TO_LEFT
            && direction != Character.DIRECTIONALITY_RIGHT_TO_LEFT_ARABIC);
  }

  private static boolean isAscii(int codePoint) {
    return codePoint >= ' ' && codePoint <= '~';
  }

  private static String cut(String text, int longest) {
    return text.length() > longest ? text.substring(0, longest) + "..." : text;
  }
}
