package org.baseline.zk.rules;

import static dev.cel.common.ast.CelExpr.ExprKind.Kind.MAP;

import dev.cel.common.ast.CelExpr;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.baseline.zk.circuit.Circuit;
import org.baseline.zk.circuit.Signal;
import org.baseline.zk.record.Field;
import org.baseline.zk.record.KeyedLists;
import org.baseline.zk.record.RecordWires;
import org.baseline.zk.record.Row;
import org.baseline.zk.record.Value;
import org.baseline.zk.rules.Type.Kind;
import org.jspecify.annotations.Nullable;

/** What a step adds to a ledger entry, or sets in it: a value, or values by key. Immutable. */
public final class Posting {
  /** One value, with its key unless the entry is a single value. */
  public record Line(@Nullable String key, Value value) {}

  /**
   * The same in a circuit. An amount counts the units of the entry's scale, or seconds for a date.
   *
   * @param used a bit
   */
  public record Wires(Signal used, Signal key, Signal value) {}

  private record Part(Expression key, Expression value) {}

  private final String text;
  private final Type type;
  private final List<Part> parts = new ArrayList<>();
  private final Macros.@Nullable Loop loop;
  private final List<Rule.FieldRead> reads;
  private final long operations;

  /**
   * Throws {@link RuleException} unless the text gives what the entry holds.
   *
   * @param value describes one value of the entry
   */
  public Posting(String text, Field value, boolean byKey, ProcessScope scope) {
    Source source = new Source(scope.own(), text);
    TypeChecker checker = new TypeChecker(source, scope, Dialect.FORMAT_2);
    CelExpr root = source.root();
    this.text = text;
    type = Type.of(value);
    loop =
        byKey && Macros.isMethod(root, "map")
            ? new Macros(checker).loop(root, node -> valueOf(node, checker))
            : null;
    if (loop != null) {
      Place key = loop.list().within(loop.item(), checker.names().keyOf(root, loop.list()));
      parts.add(
          new Part(
              keyOf(
                  root,
                  new Expression.Read(Type.of(key.field()), checker.names().note(key)),
                  source),
              loop.body()));
    } else if (!byKey) {
      parts.add(new Part(Literals.number(0), valueOf(root, checker)));
    } else if (root.getKind() == MAP && !root.map().entries().isEmpty()) {
      root.map()
          .entries()
          .forEach(
              entry ->
                  parts.add(
                      new Part(
                          keyOf(entry.key(), checker.check(entry.key()), source),
                          valueOf(entry.value(), checker))));
    } else {
      throw source.refusal(
          root,
          "this entry is kept by key: write {invoice_number: total}, or lines.map(l, l.quantity) over a list with a key");
    }
    // The keys of a map may all be one, so its values must fit together and not just one by one.
    checker.requireFit(
        root,
        parts.stream()
            .map(part -> part.value().type().absolute())
            .reduce(type.absolute(), (sum, one) -> sum.plus(one, type.kind())));
    reads = Rule.readsOf(checker, scope);
    operations = checker.operations();
  }

  private static Expression keyOf(CelExpr node, Expression key, Source source) {
    if (key.type().kind() != Kind.STRING) {
      throw source.refusal(
          node, "a key in the ledger is a string, and this is " + key.type().kind().described());
    }
    return key;
  }

  private Expression valueOf(CelExpr node, TypeChecker checker) {
    Expression value = checker.check(node);
    if (value.type().kind() != type.kind()) {
      throw checker
          .source()
          .refusal(
              node,
              "the entry holds %s, and this is %s"
                  .formatted(type.kind().described(), value.type().kind().described()));
    }
    if (value.type().scale() > type.scale()) {
      throw checker
          .source()
          .refusal(
              node,
              "the entry has %d decimals and this may have %d: use round"
                  .formatted(type.scale(), value.type().scale()));
    }
    return value;
  }

  public String text() {
    return text;
  }

  public List<Rule.FieldRead> reads() {
    return reads;
  }

  public long operations() {
    return operations;
  }

  /** Whether the lines are a keyed list's items, and so never have a key twice. */
  public boolean isOverAList() {
    return loop != null;
  }

  /** Whether every item of that list gives a line. */
  public boolean isUnfiltered() {
    return loop != null && loop.filter() == null;
  }

  /** The lines, in order; or none, with a breach, if a value is not there. */
  public List<Line> lines(Records<Row> records, Consumer<Breach> breaches) {
    Evaluation evaluation = new Evaluation(records, Dialect.FORMAT_2);
    Supplier<List<Line>> once =
        () ->
            parts.stream()
                .map(
                    part ->
                        new Line(
                            evaluation.value(part.key()) instanceof Value.Text(String key)
                                ? key
                                : null,
                            evaluation.value(part.value())))
                .toList();
    Macros.Loop over = loop;
    try {
      return over == null
          ? once.get()
          : evaluation
              .eachItem(
                  over.list(),
                  () -> evaluation.holds(over.condition()) ? once.get() : List.<Line>of())
              .stream()
              .flatMap(List::stream)
              .toList();
    } catch (Undefined undefined) {
      breaches.accept(
          evaluation.labels().breach(text, text + " has no value", ": " + undefined.getMessage()));
      return List.of();
    }
  }

  public List<Wires> wires(Circuit circuit, Records<RecordWires> records, KeyedLists lists) {
    Synthesis synthesis = new Synthesis(circuit, records, lists, Dialect.FORMAT_2);
    BiFunction<Part, Signal, Wires> line =
        (part, used) ->
            synthesis.where(
                used,
                () ->
                    new Wires(
                        used,
                        synthesis.signal(part.key()),
                        type.isAmount()
                            ? synthesis.scaled(part.value(), type)
                            : synthesis.signal(part.value())));
    Macros.Loop over = loop;
    return over == null
        ? parts.stream().map(part -> line.apply(part, Signal.ONE)).toList()
        : synthesis.eachSlot(
            over.list(),
            slot ->
                line.apply(
                    parts.getFirst(),
                    circuit.multiply(synthesis.signal(over.condition()), slot.present())));
  }
}
