package org.baseline.zk.rules;

import dev.cel.common.ast.CelConstant;
import dev.cel.common.ast.CelExpr;
import java.math.BigDecimal;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.baseline.zk.record.Times;
import org.baseline.zk.record.Value;
import org.baseline.zk.rules.Expression.Literal;
import org.baseline.zk.rules.Type.Kind;

/** Reads a rule's constants exactly. */
final class Literals {
  /** A decimal's digits, after the sign and whatever space or comment follows that. */
  private static final Pattern DECIMAL =
      Pattern.compile("(?:-(?:\\s|//[^\\n]*+)*+)?([0-9]*\\.?[0-9]++)(?:[eE]([+-]?[0-9]++))?");

  private static final Pattern DURATION_PART =
      Pattern.compile("\\G([0-9]{1,20}(?:\\.[0-9]{1,20})?)(h|ms|m|s|us|ns)");
  private static final Map<String, BigDecimal> SECONDS_IN =
      Map.of(
          "h", BigDecimal.valueOf(3_600),
          "m", BigDecimal.valueOf(60),
          "s", BigDecimal.ONE,
          "ms", BigDecimal.valueOf(1, 3),
          "us", BigDecimal.valueOf(1, 6),
          "ns", BigDecimal.valueOf(1, 9));

  /** With a longer exponent a number is far out of range, and is refused before it is expanded. */
  private static final int MAX_EXPONENT_LENGTH = 4;

  private final Source source;

  Literals(Source source) {
    this.source = source;
  }

  Literal constant(CelExpr node) {
    CelConstant constant = node.constant();
    return switch (constant.getKind()) {
      case BOOLEAN_VALUE -> new Literal(Type.BOOLEAN, new Value.Flag(constant.booleanValue()));
      case STRING_VALUE -> new Literal(Type.STRING, new Value.Text(constant.stringValue()));
      case INT64_VALUE -> amount(Kind.NUMBER, BigDecimal.valueOf(constant.int64Value()));
      case DOUBLE_VALUE -> amount(Kind.NUMBER, decimal(node));
      case UINT64_VALUE -> throw source.refusal(node, "write this number without the u");
      case NULL_VALUE ->
          throw source.refusal(
              node, "null is not supported: a field that a rule reads is required");
      default -> throw source.refusal(node, "bytes are not supported");
    };
  }

  Literal timestamp(CelExpr argument) {
    String expected = "timestamp() takes a literal such as \"2026-01-31T09:30:00Z\"";
    return Times.parseDateTime(text(argument, expected))
        .map(seconds -> amount(Kind.TIMESTAMP, seconds))
        .orElseThrow(() -> source.refusal(argument, expected));
  }

  Literal duration(CelExpr argument) {
    String expected =
        "duration() takes a literal such as \"72h\" or \"1h30m\", in h, m, s, ms, us or ns";
    String text = text(argument, expected);
    boolean negative = text.startsWith("-");
    String parts = text.substring(negative ? 1 : 0);
    BigDecimal seconds = BigDecimal.ZERO;
    int end = 0;
    for (Matcher part = DURATION_PART.matcher(parts); part.find(); end = part.end()) {
      BigDecimal unit = Objects.requireNonNull(SECONDS_IN.get(part.group(2)));
      seconds = seconds.add(new BigDecimal(part.group(1)).multiply(unit));
    }
    if (end == 0 || end < parts.length()) {
      throw source.refusal(argument, expected);
    }
    return amount(Kind.DURATION, negative ? seconds.negate() : seconds);
  }

  /** The parser's double has lost digits. It gives the sign, and confirms the place in the text. */
  BigDecimal decimal(CelExpr node) {
    double rounded = node.constant().doubleValue();
    Matcher literal = DECIMAL.matcher(source.from(node));
    if (literal.lookingAt()) {
      String exponent = Objects.requireNonNullElse(literal.group(2), "0");
      if (exponent.length() > MAX_EXPONENT_LENGTH) {
        throw source.refusal(node, "this number's exponent is too large");
      }
      BigDecimal magnitude = new BigDecimal(literal.group(1) + "e" + exponent);
      if (magnitude.doubleValue() == Math.abs(rounded)) {
        return Math.copySign(1, rounded) < 0 ? magnitude.negate() : magnitude;
      }
    }
    throw new IllegalStateException("the parser placed a number where the text has another");
  }

  private String text(CelExpr node, String expected) {
    if (node.getKind() != CelExpr.ExprKind.Kind.CONSTANT
        || node.constant().getKind() != CelConstant.Kind.STRING_VALUE) {
      throw source.refusal(node, expected);
    }
    return node.constant().stringValue();
  }

  private static Literal amount(Kind kind, BigDecimal amount) {
    return new Literal(Type.exactly(kind, amount), new Value.Amount(amount));
  }
}
