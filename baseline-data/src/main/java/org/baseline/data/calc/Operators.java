package org.baseline.data.calc;

import java.math.BigDecimal;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.function.IntPredicate;
import org.baseline.data.calc.Value.NotANumber;
import org.baseline.data.calc.Value.Nothing;
import org.baseline.data.calc.Value.Text;
import org.baseline.data.value.BadValue;
import org.mozilla.javascript.Token;

/** The binary operators that evaluate both of their operands. */
final class Operators {
  interface Operator {
    Value apply(Value left, Value right, Run run);
  }

  private static final int MAX_EXPONENT = 1000;

  private Operators() {}

  static Optional<Operator> of(int token) {
    Operator operator =
        switch (token) {
          case Token.ADD, Token.ASSIGN_ADD, Token.INC -> Operators::plus;
          case Token.SUB, Token.ASSIGN_SUB, Token.DEC -> arithmetic(Exact::subtract);
          case Token.MUL, Token.ASSIGN_MUL -> arithmetic(Exact::multiply);
          case Token.DIV, Token.ASSIGN_DIV -> division(Exact::divide);
          case Token.MOD, Token.ASSIGN_MOD -> division(Exact::remainder);
          case Token.EXP, Token.ASSIGN_EXP -> Operators::power;
          case Token.LT -> comparison(order -> order < 0);
          case Token.LE -> comparison(order -> order <= 0);
          case Token.GT -> comparison(order -> order > 0);
          case Token.GE -> comparison(order -> order >= 0);
          case Token.EQ -> (left, right, run) -> Value.of(alike(left, right, run));
          case Token.NE -> (left, right, run) -> Value.of(!alike(left, right, run));
          case Token.SHEQ -> (left, right, run) -> Value.of(same(left, right, run));
          case Token.SHNE -> (left, right, run) -> Value.of(!same(left, right, run));
          case Token.IN ->
              (key, holder, run) -> Value.of(Members.get(holder, key, run) != Nothing.UNDEFINED);
          case Token.COMMA -> (_, right, _) -> right;
          default -> null;
        };
    return Optional.ofNullable(operator);
  }

  static Operator arithmetic(BiFunction<Exact, Exact, Value> operation) {
    return (left, right, run) -> {
      Value first = run.number(left);
      Value second = run.number(right);
      if (first instanceof Exact a && second instanceof Exact b) {
        return operation.apply(a, b);
      }
      return first instanceof NotANumber ? first : second;
    };
  }

  private static Operator division(BinaryOperator<Exact> operation) {
    return (left, right, run) ->
        arithmetic(
                (a, b) -> {
                  run.budget().spend(10 + 10L * (a.cost() + b.cost()));
                  return b.signum() == 0
                      ? Value.notANumber("division by zero")
                      : operation.apply(a, b);
                })
            .apply(left, right, run);
  }

  private static Value plus(Value left, Value right, Run run) {
    if (left instanceof Text || right instanceof Text || left.isObject() || right.isObject()) {
      String first = run.text(left);
      String second = run.text(right);
      run.budget().allotText((long) first.length() + second.length());
      return Value.of(first + second);
    }
    return arithmetic(Exact::add).apply(left, right, run);
  }

  static Value power(Value left, Value right, Run run) {
    return arithmetic(
            (base, exponent) -> {
              if (!exponent.isWhole()
                  || exponent.decimal().abs().compareTo(BigDecimal.valueOf(MAX_EXPONENT)) > 0) {
                throw new BadValue(
                    "an exponent must be a whole number from -"
                        + MAX_EXPONENT
                        + " to "
                        + MAX_EXPONENT);
              }
              Exact product = Exact.ONE;
              for (int i = Math.abs(exponent.decimal().intValue()); i > 0; i--) {
                run.budget().spend(1L + product.cost());
                product = product.multiply(base);
              }
              return exponent.signum() < 0
                  ? division(Exact::divide).apply(Exact.ONE, product, run)
                  : product;
            })
        .apply(left, right, run);
  }

  private static Operator comparison(IntPredicate holds) {
    return (left, right, run) -> {
      if (left instanceof Text && right instanceof Text) {
        return Value.of(holds.test(run.text(left).compareTo(run.text(right))));
      }
      return Value.of(
          run.number(left) instanceof Exact a
              && run.number(right) instanceof Exact b
              && holds.test(a.compareTo(b)));
    };
  }

  /** Strict equality. */
  @SuppressWarnings("ReferenceEquality") // Objects are equal only to themselves.
  static boolean same(Value left, Value right, Run run) {
    run.budget().spend(1);
    return switch (left) {
      case Exact number ->
          right instanceof Exact other
              && run.number(number) instanceof Exact paid
              && paid.compareTo(other) == 0;
      case Text _ -> right instanceof Text(String other) && run.text(left).equals(other);
      case NotANumber _ -> false;
      default -> left == right;
    };
  }

  /** Loose equality. */
  private static boolean alike(Value left, Value right, Run run) {
    if (left instanceof Nothing || right instanceof Nothing) {
      return left instanceof Nothing && right instanceof Nothing;
    }
    if (left.typeOf().equals(right.typeOf())) {
      return same(left, right, run);
    }
    return same(run.number(left), run.number(right), run);
  }
}
