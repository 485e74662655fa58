package org.baseline.zk.rules;

import dev.cel.common.ast.CelConstant;
import dev.cel.common.ast.CelExpr;
import java.math.BigDecimal;
import java.util.Objects;
import java.util.Optional;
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

  /** With a longer exponent a number is far out of range, and is refused before it is expanded. */
  private static final int MAX_EXPONENT_LENGTH = 4;

  private final Source source;

  Literals(Source source) {
    this.source = source;
  }

  Literal constant(CelExpr node) {
    CelConstant constant = node.constant();
    return switch (constant.getKind()) {
      case BOOLEAN_VALUE -> flag(constant.booleanValue());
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

  Literal duration(CelExpr argument, boolean withDays) {
    String expected =
        "duration() takes a literal such as \"72h\" or \"1h30m\", in %sh, m, s, ms, us or ns"
            .formatted(withDays ? "d, " : "");
    return Optional.of(text(argument, expected))
        .filter(text -> withDays || !text.contains("d"))
        .flatMap(Times::parseDuration)
        .map(seconds -> amount(Kind.DURATION, seconds))
        .orElseThrow(() -> source.refusal(argument, expected));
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

  String text(CelExpr node, String expected) {
    if (node.getKind() != CelExpr.ExprKind.Kind.CONSTANT
        || node.constant().getKind() != CelConstant.Kind.STRING_VALUE) {
      throw source.refusal(node, expected);
    }
    return node.constant().stringValue();
  }

  static Literal number(int number) {
    return amount(Kind.NUMBER, BigDecimal.valueOf(number));
  }

  static Literal flag(boolean flag) {
    return new Literal(Type.BOOLEAN, new Value.Flag(flag));
  }

  static Literal amount(Kind kind, BigDecimal amount) {
    return new Literal(Type.exactly(kind, amount), new Value.Amount(amount));
  }
}
