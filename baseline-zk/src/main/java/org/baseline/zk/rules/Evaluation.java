package org.baseline.zk.rules;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.baseline.zk.record.Field;
import org.baseline.zk.record.FieldType;
import org.baseline.zk.record.Row;
import org.baseline.zk.record.Value;

/**
 * One evaluation of a rule in the clear, on exact decimals. It throws {@link Undefined} exactly
 * where the circuit could not be satisfied: {@code &&}, {@code ||} and {@code ?:} stop early, and a
 * macro visits every item.
 */
final class Evaluation {
  /** What a macro's body gave for one item, and what it read in that item. */
  private record Visit<T>(T result, Evidence read, Labels.Line line) {}

  private final Records<Row> records;
  private final Evidence evidence = new Evidence();
  private final Labels labels;
  private final IdentityHashMap<List<Row>, Map<Value, Row>> itemsByKey = new IdentityHashMap<>();

  /** The current item of each enclosing macro. */
  private final List<Row> items = new ArrayList<>();

  Evaluation(Records<Row> records, Dialect dialect) {
    this.records = records;
    labels = new Labels(dialect);
  }

  boolean holds(Expression expression) {
    return ((Value.Flag) value(expression)).flag();
  }

  String evidence() {
    return evidence.describe();
  }

  Labels labels() {
    return labels;
  }

  private BigDecimal amount(Expression expression) {
    return ((Value.Amount) value(expression)).amount();
  }

  Value value(Expression expression) {
    return switch (expression) {
      case Expression.Literal literal -> literal.value();
      case Expression.Read read -> read(read.place());
      case Expression.Size size -> size(size.list());
      case Expression.Negate negate -> new Value.Amount(amount(negate.operand()).negate());
      case Expression.Add add -> new Value.Amount(amount(add.left()).add(amount(add.right())));
      case Expression.Multiply product ->
          new Value.Amount(amount(product.left()).multiply(amount(product.right())));
      case Expression.Sum sum -> sum(sum);
      case Expression.Choice choice ->
          value(holds(choice.condition()) ? choice.then() : choice.otherwise());
      case Expression.Absolute absolute -> new Value.Amount(amount(absolute.operand()).abs());
      case Expression.Extreme extreme ->
          extreme(extreme.greatest(), extreme.operands().stream().map(this::amount).toList());
      case Expression.ExtremeItem extreme -> extremeItem(extreme);
      case Expression.Round round -> round(round);
      case Expression.Side side -> side(side);
      case Expression.TextCall call ->
          call.function().apply(call.arguments().stream().map(this::value).toList());
      case Expression.Condition condition -> new Value.Flag(decide(condition));
    };
  }

  private boolean decide(Expression.Condition condition) {
    return switch (condition) {
      case Expression.Less less -> amount(less.left()).compareTo(amount(less.right())) < 0;
      case Expression.Greater greater ->
          amount(greater.left()).compareTo(amount(greater.right())) > 0;
      case Expression.OneOf oneOf -> {
        Value value = value(oneOf.value());
        yield oneOf.options().stream().map(this::value).toList().contains(value);
      }
      case Expression.Not not -> !holds(not.operand());
      case Expression.And and -> and.operands().stream().allMatch(this::holdsBlamelessly);
      case Expression.Or or -> or.operands().stream().anyMatch(this::holds);
      case Expression.All all -> !someItem(all.list(), all.condition(), false);
      case Expression.Exists exists -> someItem(exists.list(), exists.condition(), true);
      case Expression.Contains contains ->
          itemWith(contains.item(), value(contains.item().key())).isPresent();
      case Expression.HasRun(int step) -> !records.latest().apply(step).equals(Row.ZEROS);
    };
  }

  private boolean holdsBlamelessly(Expression operand) {
    boolean holds = holds(operand);
    if (holds) {
      labels.acquit();
    }
    return holds;
  }

  private Value read(Place place) {
    Row holder = holderOf(place);
    Value value = holder.get(place.field());
    labels.noteRead(place);
    evidence.add(depthOf(place), labels.of(place), place.field().kind(), value);
    return value;
  }

  private Row holderOf(Place place) {
    Row holder = records.holderOf(place, items, this::find);
    if (holder.lacks(place.field())) {
      throw new Undefined(labels.of(place) + " is not given");
    }
    return holder;
  }

  private Row find(Place.Found found) {
    Value key = unrecorded(found.key());
    labels.noteKey(found, key);
    Optional<Row> item = itemWith(found, key);
    if (item.isEmpty() && !found.zeroIfAbsent()) {
      throw new Undefined(
          "%s has no line with the %s %s"
              .formatted(labels.of(found.list()), found.list().field().key(), Evidence.show(key)));
    }
    return item.orElse(Row.ZEROS);
  }

  private Optional<Row> itemWith(Place.Found found, Value key) {
    Field field = found.list().field().keyField().orElseThrow();
    return Optional.ofNullable(
        itemsByKey
            .computeIfAbsent(
                rows(found.list()),
                rows -> rows.stream().collect(Collectors.toMap(row -> row.get(field), row -> row)))
            .get(key));
  }

  private Value size(Place list) {
    Value size = new Value.Amount(BigDecimal.valueOf(rows(list).size()));
    evidence.add(depthOf(list), "size(" + labels.of(list) + ")", FieldType.INTEGER, size);
    return size;
  }

  private Value sum(Expression.Sum sum) {
    Value value =
        new Value.Amount(
            eachItem(sum.list(), () -> amount(sum.term())).stream()
                .reduce(BigDecimal.ZERO, BigDecimal::add));
    note("the sum over " + labels.of(sum.list()), sum.type(), value);
    return value;
  }

  private Value extremeItem(Expression.ExtremeItem extreme) {
    List<BigDecimal> terms =
        eachItem(
                extreme.list(),
                () ->
                    holds(extreme.filter())
                        ? List.of(amount(extreme.term()))
                        : List.<BigDecimal>of())
            .stream()
            .flatMap(List::stream)
            .toList();
    if (terms.isEmpty()) {
      throw new Undefined(
          "there is no line of " + labels.of(extreme.list()) + " to take a min or max of");
    }
    return extreme(extreme.greatest(), terms);
  }

  private static Value extreme(boolean greatest, List<BigDecimal> amounts) {
    return new Value.Amount(greatest ? Collections.max(amounts) : Collections.min(amounts));
  }

  private Value round(Expression.Round round) {
    BigDecimal dividend = amount(round.dividend());
    BigDecimal divisor = amount(round.divisor());
    if (divisor.signum() == 0) {
      throw new Undefined("it divides by zero");
    }
    return new Value.Amount(dividend.divide(divisor, round.type().scale(), RoundingMode.HALF_UP));
  }

  private Value side(Expression.Side side) {
    Value value = value(side.operand());
    if (!(side.operand() instanceof Expression.Sum)) {
      note(side.text(), side.type(), value);
    }
    return value;
  }

  private void note(String label, Type type, Value value) {
    evidence.add(
        items.size(),
        type.kind() == Type.Kind.DURATION ? label + " in seconds" : label,
        type.kind() == Type.Kind.TIMESTAMP ? FieldType.DATETIME : FieldType.DECIMAL,
        value);
  }

  /** A key is shown in the label of what it finds, and need not be listed too. */
  private Value unrecorded(Expression key) {
    return key instanceof Expression.Read(_, Place place)
        ? holderOf(place).get(place.field())
        : value(key);
  }

  /**
   * Whether the condition gives {@code sought} for some item. The first such item is the evidence;
   * when a search finds nothing, it is the nearest miss, for which the condition got furthest.
   */
  private boolean someItem(Place list, Expression condition, boolean sought) {
    List<Row> rows = rows(list);
    List<Visit<Boolean>> visits =
        IntStream.range(0, rows.size())
            .mapToObj(i -> visit(list, i, () -> holds(condition)))
            .toList();
    Evidence nearest = new Evidence();
    for (int i = 0; i < visits.size(); i++) {
      Visit<Boolean> visit = visits.get(i);
      if (visit.result() == sought) {
        evidence.keep(items.size(), visit.read());
        labels.blame(visit.line());
        return true;
      }
      if (visit.read().size() > nearest.size()) {
        nearest = visit.read();
      }
    }
    if (sought) {
      evidence.keep(items.size(), nearest);
    }
    if (rows.isEmpty()) {
      size(list);
    }
    return false;
  }

  <T> List<T> eachItem(Place list, Supplier<T> body) {
    return IntStream.range(0, rows(list).size())
        .mapToObj(i -> visit(list, i, body).result())
        .toList();
  }

  private <T> Visit<T> visit(Place list, int index, Supplier<T> body) {
    Row item = rows(list).get(index);
    labels.enter(list, index, item);
    items.add(item);
    T result = body.get();
    Evidence read = evidence.takeItem(items.size());
    items.removeLast();
    return new Visit<>(result, read, labels.leave());
  }

  private List<Row> rows(Place list) {
    return holderOf(list).items(list.field());
  }

  private int depthOf(Place place) {
    return switch (place.holder()) {
      case Place.Item item -> item.depth() + 1;
      case Place.Found _ -> items.size();
      case Place.Own _, Place.Latest _ -> 0;
    };
  }
}
