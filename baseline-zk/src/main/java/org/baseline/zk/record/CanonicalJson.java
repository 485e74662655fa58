package org.baseline.zk.record;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.TreeSet;
import org.baseline.zk.field.Fr;
import tools.jackson.databind.JsonNode;

/**
 * One spelling for each JSON document, so that its digest survives any store or parser that keeps
 * its values. It follows RFC 8785 but for numbers, which that standard rounds to doubles: here a
 * number is its digits without trailing zeros and, unless it is 0, the power of ten ({@code 44e1}).
 *
 * <p>Written out here because commitments depend on every byte, in every later release.
 */
public final class CanonicalJson {
  /** Of SHA-256's 256 bits, the first 254 are kept, which always make a field element. */
  private static final int DROPPED_BITS = 2;

  private CanonicalJson() {}

  public static String write(JsonNode document) {
    StringBuilder out = new StringBuilder();
    write(document, out);
    return out.toString();
  }

  public static Fr digest(JsonNode document) {
    return sha256(write(document));
  }

  static Fr digest(String text) {
    StringBuilder out = new StringBuilder();
    quote(text, out);
    return sha256(out.toString());
  }

  /** Half of a surrogate pair, which has no encoding in UTF-8. */
  static boolean isLoneSurrogate(int codePoint) {
    return Character.getType(codePoint) == Character.SURROGATE;
  }

  private static void write(JsonNode node, StringBuilder out) {
    switch (node.getNodeType()) {
      case OBJECT -> {
        String separator = "";
        out.append('{');
        for (String name : new TreeSet<>(node.propertyNames())) {
          quote(name, out.append(separator));
          write(node.get(name), out.append(':'));
          separator = ",";
        }
        out.append('}');
      }
      case ARRAY -> {
        out.append('[');
        for (int i = 0; i < node.size(); i++) {
          write(node.get(i), out.append(i == 0 ? "" : ","));
        }
        out.append(']');
      }
      case NUMBER -> write(node.decimalValue(), out);
      case STRING -> quote(node.stringValue(), out);
      case BOOLEAN -> out.append(node.booleanValue());
      case NULL -> out.append("null");
      case BINARY, MISSING, POJO ->
          throw new IllegalArgumentException("JSON has no " + node.getNodeType() + " value");
    }
  }

  /** The digits lose their zeros apart from the exponent, which that could take beyond an int. */
  private static void write(BigDecimal number, StringBuilder out) {
    BigDecimal digits = new BigDecimal(number.unscaledValue()).stripTrailingZeros();
    long exponent = number.signum() == 0 ? 0 : -(long) number.scale() - digits.scale();
    out.append(digits.unscaledValue());
    if (exponent != 0) {
      out.append('e').append(exponent);
    }
  }

  private static void quote(String text, StringBuilder out) {
    out.append('"');
    text.codePoints().forEach(codePoint -> escape(codePoint, out));
    out.append('"');
  }

  private static void escape(int codePoint, StringBuilder out) {
    int shortEscape = "\"\\\b\f\n\r\t".indexOf(codePoint);
    if (shortEscape >= 0) {
      out.append('\\').append("\"\\bfnrt".charAt(shortEscape));
    } else if (codePoint < ' ' || isLoneSurrogate(codePoint)) {
      out.append("\\u%04x".formatted(codePoint));
    } else {
      out.appendCodePoint(codePoint);
    }
  }

  private static Fr sha256(String canonical) {
    try {
      byte[] bytes = canonical.getBytes(StandardCharsets.UTF_8);
      byte[] hash = MessageDigest.getInstance("SHA-256").digest(bytes);
      return Fr.of(new BigInteger(1, hash).shiftRight(DROPPED_BITS));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java platform has SHA-256", e);
    }
  }
}
