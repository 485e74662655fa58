package org.baseline.zk.rules;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.baseline.zk.circuit.Circuit;
import org.baseline.zk.circuit.Signal;
import org.baseline.zk.circuit.SignedBits;
import org.baseline.zk.field.Fr;
import org.baseline.zk.record.Field;
import org.baseline.zk.record.FixedPoint;
import org.baseline.zk.record.RecordWires;
import org.baseline.zk.record.Value;

/**
 * Turns a rule into constraints. An amount becomes {@code amount * 10^scale}, a string its digest
 * and a boolean a bit. Every gadget can be satisfied for all values within the types' bounds, so a
 * branch that is not taken, or a slot that is not used, never makes a true rule unprovable.
 */
final class Synthesis {
  private final Circuit circuit;
  private final Records<RecordWires> records;

  /** The current slot of each enclosing macro. */
  private final List<RecordWires> items = new ArrayList<>();

  Synthesis(Circuit circuit, Records<RecordWires> records) {
    this.circuit = circuit;
    this.records = records;
  }

  Signal signal(Expression expression) {
    Type type = expression.type();
    return switch (expression) {
      case Expression.Literal literal -> constant(literal);
      case Expression.Read read -> read(read);
      case Expression.Size size -> holder(size.list()).signal(size.list().field());
      case Expression.Negate negate -> signal(negate.operand()).negate();
      case Expression.Add add -> scaled(add.left(), type).plus(scaled(add.right(), type));
      case Expression.Multiply product ->
          circuit.multiply(signal(product.left()), signal(product.right()));
      case Expression.Sum sum -> Signal.sum(eachItem(sum.list(), () -> signal(sum.term())));
      case Expression.Choice choice ->
          circuit.select(
              signal(choice.condition()),
              scaled(choice.then(), type),
              scaled(choice.otherwise(), type));
      case Expression.Less less -> less(less.left(), less.right());
      case Expression.Greater greater -> less(greater.right(), greater.left());
      case Expression.OneOf oneOf -> oneOf(oneOf);
      case Expression.Not not -> signal(not.operand()).not();
      case Expression.And and -> circuit.all(signals(and.operands()));
      case Expression.Or or -> circuit.any(signals(or.operands()));
      case Expression.All all ->
          circuit.any(eachItem(all.list(), () -> signal(all.condition()).not())).not();
      case Expression.Exists exists ->
          circuit.any(eachItem(exists.list(), () -> signal(exists.condition())));
    };
  }

  private List<Signal> signals(List<Expression> expressions) {
    List<Signal> signals = new ArrayList<>();
    for (Expression expression : expressions) {
      signals.add(signal(expression));
    }
    return signals;
  }

  /** An expression at the scale of a wider type. */
  private Signal scaled(Expression expression, Type wider) {
    return signal(expression).times(BigInteger.TEN.pow(wider.scale() - expression.type().scale()));
  }

  private Signal read(Expression.Read read) {
    Field field = read.place().field();
    Signal signal = holder(read.place()).signal(field);
    return read.type().isAmount()
        ? signal.times(read.type().scaled(FixedPoint.of(field).unit()))
        : signal;
  }

  /** The body's value for each slot of a list, and zero for those that are not used. */
  private List<Signal> eachItem(Place list, Supplier<Signal> body) {
    List<Signal> results = new ArrayList<>();
    for (RecordWires slot : holder(list).slots(list.field())) {
      items.add(slot);
      results.add(circuit.multiply(body.get(), slot.present()));
      items.removeLast();
    }
    return results;
  }

  /** A field has no zero divisors, so the product is zero only if one of the differences is. */
  private Signal oneOf(Expression.OneOf oneOf) {
    Signal value = scaled(oneOf.value(), oneOf.common());
    Signal product = Signal.ONE;
    for (Expression option : oneOf.options()) {
      product = circuit.multiply(product, value.minus(scaled(option, oneOf.common())));
    }
    return circuit.isNonZero(product).not();
  }

  private Signal less(Expression lower, Expression upper) {
    Type gap = lower.type().plus(upper.type().negated(), Type.Kind.NUMBER);
    if (gap.max().signum() < 0 || gap.min().signum() >= 0) {
      return Signal.constant(gap.max().signum() < 0);
    }
    // A field's bits are there already, from its range check.
    if (lower instanceof Expression.Read read && upper.type().isConstant()) {
      return isBelow(read, count(read, upper.type().min(), RoundingMode.CEILING));
    }
    if (upper instanceof Expression.Read read && lower.type().isConstant()) {
      BigInteger atMost = count(read, lower.type().min(), RoundingMode.FLOOR);
      return isBelow(read, atMost.add(BigInteger.ONE)).not();
    }
    Signal difference = scaled(lower, gap).minus(scaled(upper, gap));
    return SignedBits.of(circuit, difference, Math.max(2, gap.width()), Signal.ONE).isNegative();
  }

  private Signal isBelow(Expression.Read read, BigInteger count) {
    return holder(read.place()).bits(read.place().field()).isBelow(circuit, count);
  }

  private RecordWires holder(Place place) {
    return records.holderOf(place, items);
  }

  private static BigInteger count(Expression.Read read, BigDecimal amount, RoundingMode rounding) {
    return FixedPoint.of(read.place().field()).count(amount, rounding);
  }

  private static Signal constant(Expression.Literal literal) {
    return switch (literal.value()) {
      case Value.Amount(var amount) -> Signal.constant(Fr.reduce(literal.type().scaled(amount)));
      case Value.Text text -> Signal.constant(text.element());
      case Value.Flag(var flag) -> Signal.constant(flag);
      case Value.Items _ -> throw new IllegalStateException("a literal is never a list");
    };
  }
}
