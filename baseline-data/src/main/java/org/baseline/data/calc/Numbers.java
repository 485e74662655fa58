package org.baseline.data.calc;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.baseline.data.calc.Value.Callable;
import org.baseline.data.calc.Value.NotANumber;
import org.baseline.data.value.BadValue;
import org.baseline.data.value.Decimals;

/** The methods of numbers, and the functions that take or give them. */
final class Numbers {
  static final Set<String> METHODS = Set.of("toFixed", "toPrecision");

  private static final Exact HALF = Exact.of(new BigDecimal("0.5"));
  private static final Pattern LEADING_DECIMAL =
      Pattern.compile("[+-]?(\\d++\\.?+\\d*+|\\.\\d++)([eE][+-]?\\d++)?");

  private Numbers() {}

  static Value call(Exact number, String method, Arguments arguments) {
    arguments.budget().allotText(Decimals.MAX_DIGITS);
    return Value.of(
        switch (method) {
          case "toFixed" ->
              number.round(arguments.whole(0, 0), RoundingMode.HALF_UP).decimal().toPlainString();
          case "toPrecision" -> {
            int digits = Math.clamp(arguments.whole(0, 1), 1, 100);
            BigDecimal rounded = number.round(new MathContext(digits));
            yield rounded
                .setScale(rounded.scale() + digits - rounded.precision(), RoundingMode.UNNECESSARY)
                .toPlainString();
          }
          case "toString" -> {
            if (!number.isWhole()) {
              throw new BadValue("only a whole number can be written in another base");
            }
            yield number.decimal().toBigInteger().toString(radix(arguments.whole(0, 10)));
          }
          default -> throw Members.unknown("a number", method);
        });
  }

  static Callable unary(Function<Exact, Value> function) {
    return arguments -> {
      Value number = arguments.number(0);
      return number instanceof Exact exact ? function.apply(exact) : number;
    };
  }

  static Callable toWhole(RoundingMode mode) {
    return unary(number -> number.round(0, mode));
  }

  /** Math.round takes a half upward, also below zero. */
  static Value nearest(Exact number) {
    return number.add(HALF).round(0, RoundingMode.FLOOR);
  }

  /** Commercial rounding takes a half away from zero. */
  static Value round(Arguments arguments) {
    return unary(number -> number.round(arguments.whole(1, 0), RoundingMode.HALF_UP))
        .call(arguments);
  }

  static Value squareRoot(Arguments arguments) {
    arguments.budget().spend(500);
    return unary(
            number ->
                number.signum() < 0
                    ? Value.notANumber("a negative number has no square root")
                    : Exact.of(
                        number
                            .round(new MathContext(Decimals.MAX_DIGITS))
                            .sqrt(MathContext.DECIMAL128)))
        .call(arguments);
  }

  /** Combines the arguments, of which a list stands for its items. */
  static Value fold(Arguments arguments, Value ofNone, BiFunction<Exact, Exact, Value> step) {
    Run run = arguments.run();
    return Lists.flatten(arguments.values(), run).list().stream()
        .map(run::number)
        .reduce((left, right) -> Operators.arithmetic(step).apply(left, right, run))
        .orElse(ofNone);
  }

  static Value parseFloat(Arguments arguments) {
    if (arguments.get(0).typeOf().equals("number")) {
      return arguments.get(0);
    }
    String text = arguments.text(0).strip();
    Matcher leading = LEADING_DECIMAL.matcher(text);
    return leading.lookingAt()
        ? arguments.run().number(Value.of(leading.group()))
        : notANumber(text);
  }

  static Value parseInt(Arguments arguments) {
    Value given = arguments.get(0);
    if (given instanceof NotANumber) {
      return given;
    }
    String text =
        arguments
            .run()
            .text(given instanceof Exact number ? number.round(0, RoundingMode.DOWN) : given)
            .strip();
    int asked = arguments.whole(1, 0);
    int radix = radix(asked == 0 ? 10 : asked);
    int start = text.startsWith("-") || text.startsWith("+") ? 1 : 0;
    int end = start;
    while (end < text.length() && Character.digit(text.charAt(end), radix) >= 0) {
      end++;
    }
    arguments.budget().spend(end);
    return end == start || end > Decimals.MAX_DIGITS
        ? notANumber(text)
        : Exact.of(new BigDecimal(new BigInteger(text.substring(0, end), radix)));
  }

  private static Value notANumber(String text) {
    return new NotANumber(BadValue.of(text, "is not a number"));
  }

  private static int radix(int radix) {
    if (radix < Character.MIN_RADIX || radix > Character.MAX_RADIX) {
      throw new BadValue("a base must be from 2 to 36");
    }
    return radix;
  }
}
