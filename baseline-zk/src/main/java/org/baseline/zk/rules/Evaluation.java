package org.baseline.zk.rules;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.baseline.zk.record.FieldType;
import org.baseline.zk.record.Row;
import org.baseline.zk.record.Value;

/** One evaluation of a rule in the clear, on exact decimals. */
final class Evaluation {
  /** What a macro's body gave for one item, and what it read in that item. */
  private record Visit<T>(T result, Evidence read) {}

  private final Records<Row> records;
  private final Evidence evidence = new Evidence();

  // The current item of each enclosing macro, and its label, such as lines[2].
  private final List<Row> items = new ArrayList<>();
  private final List<String> labels = new ArrayList<>();

  Evaluation(Records<Row> records) {
    this.records = records;
  }

  boolean holds(Expression expression) {
    return ((Value.Flag) value(expression)).flag();
  }

  String evidence() {
    return evidence.describe();
  }

  private BigDecimal amount(Expression expression) {
    return ((Value.Amount) value(expression)).amount();
  }

  private Value value(Expression expression) {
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
        yield oneOf.options().stream().anyMatch(option -> value(option).equals(value));
      }
      case Expression.Not not -> !holds(not.operand());
      case Expression.And and -> and.operands().stream().allMatch(this::holds);
      case Expression.Or or -> or.operands().stream().anyMatch(this::holds);
      case Expression.All all -> !someItem(all.list(), all.condition(), false);
      case Expression.Exists exists -> someItem(exists.list(), exists.condition(), true);
    };
  }

  private Value read(Place place) {
    Value value = records.holderOf(place, items).get(place.field());
    evidence.add(depthOf(place), label(place), place.field().kind(), value);
    return value;
  }

  private Value size(Place list) {
    Value size = new Value.Amount(BigDecimal.valueOf(rows(list).size()));
    evidence.add(depthOf(list), "size(" + label(list) + ")", FieldType.INTEGER, size);
    return size;
  }

  private Value sum(Expression.Sum sum) {
    BigDecimal total = BigDecimal.ZERO;
    for (int i = 0; i < rows(sum.list()).size(); i++) {
      total = total.add(visit(sum.list(), i, () -> amount(sum.term())).result());
    }
    Value value = new Value.Amount(total);
    String unit = sum.type().kind() == Type.Kind.DURATION ? " in seconds" : "";
    String label = "the sum over " + label(sum.list()) + unit;
    evidence.add(items.size(), label, FieldType.DECIMAL, value);
    return value;
  }

  /**
   * Whether the condition gives {@code sought} for some item. That item is the evidence; when a
   * search finds nothing, it is the nearest miss, for which the condition got furthest.
   */
  private boolean someItem(Place list, Expression condition, boolean sought) {
    Evidence nearest = new Evidence();
    for (int i = 0; i < rows(list).size(); i++) {
      Visit<Boolean> visit = visit(list, i, () -> holds(condition));
      if (visit.result() == sought) {
        evidence.keep(items.size(), visit.read());
        return true;
      }
      if (visit.read().size() > nearest.size()) {
        nearest = visit.read();
      }
    }
    if (sought) {
      evidence.keep(items.size(), nearest);
    }
    if (rows(list).isEmpty()) {
      size(list);
    }
    return false;
  }

  private <T> Visit<T> visit(Place list, int index, Supplier<T> body) {
    labels.add(label(list) + "[" + index + "]");
    items.add(rows(list).get(index));
    Visit<T> visit = new Visit<>(body.get(), evidence.takeItem(items.size()));
    items.removeLast();
    labels.removeLast();
    return visit;
  }

  private List<Row> rows(Place list) {
    return records.holderOf(list, items).items(list.field());
  }

  private String label(Place place) {
    String name = place.field().name();
    return switch (place.holder()) {
      case Place.Own _ -> name;
      case Place.Latest latest -> latest.label() + "." + name;
      case Place.Item item -> labels.get(item.depth()) + "." + name;
    };
  }

  private static int depthOf(Place place) {
    return place.holder() instanceof Place.Item item ? item.depth() + 1 : 0;
  }
}
