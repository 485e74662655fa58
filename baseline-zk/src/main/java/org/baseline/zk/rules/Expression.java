package org.baseline.zk.rules;

import java.util.List;
import org.baseline.zk.record.Value;

/** A typed rule, or a part of one. CEL's other operators are rewritten into these. */
sealed interface Expression {
  Type type();

  /** An expression that is always a boolean. */
  sealed interface Condition extends Expression {
    @Override
    default Type type() {
      return Type.BOOLEAN;
    }
  }

  record Literal(Type type, Value value) implements Expression {}

  record Read(Type type, Place place) implements Expression {}

  record Size(Type type, Place list) implements Expression {}

  record Negate(Type type, Expression operand) implements Expression {}

  record Add(Type type, Expression left, Expression right) implements Expression {}

  record Multiply(Type type, Expression left, Expression right) implements Expression {}

  record Sum(Type type, Place list, Expression term) implements Expression {}

  record Choice(Type type, Expression condition, Expression then, Expression otherwise)
      implements Expression {}

  record Less(Expression left, Expression right) implements Condition {}

  record Greater(Expression left, Expression right) implements Condition {}

  /** Both {@code in} and {@code ==}. The common type holds the value and every option. */
  record OneOf(Type common, Expression value, List<Expression> options) implements Condition {}

  record Not(Expression operand) implements Condition {}

  record And(List<Expression> operands) implements Condition {}

  record Or(List<Expression> operands) implements Condition {}

  record All(Place list, Expression condition) implements Condition {}

  record Exists(Place list, Expression condition) implements Condition {}

  // The rest belongs to format 2.

  record Absolute(Type type, Expression operand) implements Expression {}

  record Extreme(Type type, boolean greatest, List<Expression> operands) implements Expression {}

  /** Over the items that meet the filter. With none, it breaks the rule. */
  record ExtremeItem(Type type, boolean greatest, Place list, Expression filter, Expression term)
      implements Expression {}

  /** Half away from zero, to the type's scale. A divisor of zero breaks the rule. */
  record Round(Type type, Expression dividend, Expression divisor) implements Expression {}

  /** A side of a comparison, whose value a refusal gives under this text. */
  record Side(Type type, Expression operand, String text) implements Expression {}

  record TextCall(Type type, TextFunction function, List<Expression> arguments)
      implements Expression {}

  record Contains(Place.Found item) implements Condition {}

  record HasRun(int step) implements Condition {}
}
