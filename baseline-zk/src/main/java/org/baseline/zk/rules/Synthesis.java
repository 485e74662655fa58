package org.baseline.zk.rules;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.baseline.zk.circuit.Circuit;
import org.baseline.zk.circuit.Signal;
import org.baseline.zk.circuit.SignedBits;
import org.baseline.zk.field.Fr;
import org.baseline.zk.record.Field;
import org.baseline.zk.record.FixedPoint;
import org.baseline.zk.record.KeyedLists;
import org.baseline.zk.record.RecordWires;
import org.baseline.zk.record.Value;

/**
 * Turns a rule into constraints. An amount becomes {@code amount * 10^scale}, a string its digest
 * and a boolean a bit. Every gadget can be satisfied for all values within the types' bounds, so a
 * branch that is not taken, or a slot that is not used, never makes a true rule unprovable. What
 * can be undefined, such as a lookup, is required to be defined only where the evaluation reaches
 * it.
 */
final class Synthesis {
  private final Circuit circuit;
  private final Records<RecordWires> records;
  private final KeyedLists lists;
  private final Dialect dialect;
  private final Reach reach;

  /** The current slot of each enclosing macro. */
  private final List<RecordWires> items = new ArrayList<>();

  Synthesis(Circuit circuit, Records<RecordWires> records, KeyedLists lists, Dialect dialect) {
    this.dialect = dialect;
    this.circuit = circuit;
    this.records = records;
    this.lists = lists;
    reach = new Reach(circuit);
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
      case Expression.Choice choice -> choice(choice);
      case Expression.Absolute(_, Expression operand) -> {
        Signal value = signal(operand);
        yield circuit.multiply(value, Rounding.signOf(circuit, value, operand.type()));
      }
      case Expression.Extreme extreme ->
          extreme.operands().stream()
              .map(operand -> scaled(operand, type))
              .reduce(
                  (best, next) ->
                      circuit.select(beats(next, best, type, extreme.greatest()), next, best))
              .orElseThrow();
      case Expression.ExtremeItem extreme -> extremeItem(extreme);
      case Expression.Round round -> round(round);
      case Expression.Side side -> signal(side.operand());
      case Expression.TextCall _ -> throw new IllegalStateException("a check has no circuit");
      case Expression.Contains(Place.Found item) -> find(item, true).present();
      case Expression.HasRun(int step) -> records.latest().apply(step).present();

      case Expression.Less less -> less(less.left(), less.right());
      case Expression.Greater greater -> less(greater.right(), greater.left());
      case Expression.OneOf oneOf -> oneOf(oneOf);
      case Expression.Not not -> signal(not.operand()).not();
      case Expression.And and -> circuit.all(signals(and.operands(), true));
      case Expression.Or or -> circuit.any(signals(or.operands(), false));
      case Expression.All all ->
          circuit.any(eachItem(all.list(), () -> signal(all.condition()).not())).not();
      case Expression.Exists exists ->
          circuit.any(eachItem(exists.list(), () -> signal(exists.condition())));
    };
  }

  /** Each is reached only while those before it have this value. */
  private List<Signal> signals(List<Expression> operands, boolean goesOn) {
    List<Signal> signals = new ArrayList<>();
    for (Expression operand : operands) {
      signals.add(signal(operand));
      reach.narrow(goesOn ? signals.getLast() : signals.getLast().not());
    }
    operands.forEach(_ -> reach.widen());
    return signals;
  }

  private Signal choice(Expression.Choice choice) {
    Signal condition = signal(choice.condition());
    return circuit.select(
        condition,
        where(condition, () -> scaled(choice.then(), choice.type())),
        where(condition.not(), () -> scaled(choice.otherwise(), choice.type())));
  }

  <T> T where(Signal bit, Supplier<T> part) {
    reach.narrow(bit);
    T result = part.get();
    reach.widen();
    return result;
  }

  private Signal round(Expression.Round round) {
    Signal dividend = signal(round.dividend());
    Signal divisor = signal(round.divisor());
    if (!round.divisor().type().isConstant()) {
      reach.require(circuit.isNonZero(divisor));
    }
    return new Rounding(round.dividend().type(), round.divisor().type(), round.type().scale())
        .of(circuit, dividend, divisor);
  }

  private Signal extremeItem(Expression.ExtremeItem extreme) {
    Signal best = Signal.ZERO;
    Signal found = Signal.ZERO;
    for (List<Signal> item :
        eachSlot(
            extreme.list(),
            slot -> {
              Signal counts = circuit.multiply(signal(extreme.filter()), slot.present());
              return List.of(counts, where(counts, () -> signal(extreme.term())));
            })) {
      Signal better =
          circuit.any(
              List.of(
                  found.not(), beats(item.getLast(), best, extreme.type(), extreme.greatest())));
      best =
          circuit.onOneWire(
              circuit.select(circuit.multiply(better, item.getFirst()), item.getLast(), best));
      found = circuit.onOneWire(circuit.any(List.of(found, item.getFirst())));
    }
    reach.require(found);
    return best;
  }

  private Signal beats(Signal one, Signal other, Type type, boolean greatest) {
    Signal gap = greatest ? other.minus(one) : one.minus(other);
    return SignedBits.of(circuit, gap, type.width() + 1, Signal.ONE).isNegative();
  }

  /** An expression at the scale of a wider type. */
  Signal scaled(Expression expression, Type wider) {
    return signal(expression).times(BigInteger.TEN.pow(wider.scale() - expression.type().scale()));
  }

  private Signal read(Expression.Read read) {
    Field field = read.place().field();
    Signal signal = holder(read.place()).signal(field);
    BigInteger unit =
        read.type().isAmount() ? read.type().scaled(FixedPoint.of(field).unit()) : BigInteger.ONE;
    // The very signal where it can be, since lookups of one signal are shared.
    return unit.equals(BigInteger.ONE) ? signal : signal.times(unit);
  }

  /** The body's value for each slot of a list, and zero for those that are not used. */
  private List<Signal> eachItem(Place list, Supplier<Signal> body) {
    return eachSlot(list, slot -> circuit.multiply(body.get(), slot.present()));
  }

  <T> List<T> eachSlot(Place list, Function<RecordWires, T> body) {
    List<T> results = new ArrayList<>();
    for (RecordWires slot : holder(list).slots(list.field())) {
      items.add(slot);
      results.add(where(slot.present(), () -> body.apply(slot)));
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
      requireDefined(lower, upper);
      return Signal.constant(gap.max().signum() < 0);
    }
    // A field's bits are there already, from its range check.
    if (lower instanceof Expression.Read read && hasBits(read) && upper.type().isConstant()) {
      requireDefined(upper);
      return isBelow(read, count(read, upper.type().min(), RoundingMode.CEILING));
    }
    if (upper instanceof Expression.Read read && hasBits(read) && lower.type().isConstant()) {
      requireDefined(lower);
      BigInteger atMost = count(read, lower.type().min(), RoundingMode.FLOOR);
      return isBelow(read, atMost.add(BigInteger.ONE)).not();
    }
    Signal difference = scaled(lower, gap).minus(scaled(upper, gap));
    return SignedBits.of(circuit, difference, Math.max(2, gap.width()), Signal.ONE).isNegative();
  }

  /** A side whose value does not matter can still be undefined, though not in format 1. */
  private void requireDefined(Expression... sides) {
    for (Expression side : sides) {
      if (dialect != Dialect.FORMAT_1) {
        var _ = signal(side);
      }
    }
  }

  private static boolean hasBits(Expression.Read read) {
    return !(read.place().holder() instanceof Place.Found);
  }

  private Signal isBelow(Expression.Read read, BigInteger count) {
    return holder(read.place()).bits(read.place().field()).isBelow(circuit, count);
  }

  private RecordWires holder(Place place) {
    RecordWires holder = records.holderOf(place, items, this::item);
    // A record that is not there reads as zeros, as previous does.
    holder
        .presenceOf(place.field())
        .ifPresent(given -> reach.require(given.plus(holder.present().not())));
    return holder;
  }

  private RecordWires item(Place.Found found) {
    RecordWires item = find(found, found.zeroIfAbsent());
    if (!found.zeroIfAbsent()) {
      reach.require(item.present());
    }
    return item;
  }

  private RecordWires find(Place.Found found, boolean absenceCounts) {
    Signal key = signal(found.key());
    RecordWires holder = holder(found.list());
    return absenceCounts
        ? lists.findOrProveAbsent(holder, found.list().field(), key)
        : lists.find(holder, found.list().field(), key);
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
