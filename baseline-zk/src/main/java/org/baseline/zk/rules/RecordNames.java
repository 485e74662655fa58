package org.baseline.zk.rules;

import static dev.cel.common.ast.CelExpr.ExprKind.Kind.IDENT;
import static dev.cel.common.ast.CelExpr.ExprKind.Kind.SELECT;

import dev.cel.common.ast.CelExpr;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.baseline.zk.record.Model;
import org.baseline.zk.rules.Expression.And;
import org.baseline.zk.rules.Expression.HasRun;
import org.baseline.zk.rules.Expression.Not;
import org.baseline.zk.rules.Expression.Or;

/**
 * The records that a rule can name beside its own, and which steps are sure to have run at the
 * point that is being checked. A macro's variable hides a keyword, so callers say which names are
 * bound.
 */
final class RecordNames {
  private static final String STEPS = "steps";
  private static final String PREVIOUS = "previous";
  private static final String USES = "uses";
  private static final String LEDGER = "ledger";

  private final Source source;
  private final ProcessScope scope;
  private final boolean firstFormat;
  private final List<Integer> asked = new ArrayList<>();

  RecordNames(Source source, ProcessScope scope, Dialect dialect) {
    this.source = source;
    this.scope = scope;
    this.firstFormat = dialect == Dialect.FORMAT_1;
  }

  boolean hasOwn() {
    return scope.own() != ProcessScope.NO_STEP;
  }

  Model ownModel() {
    return hasOwn() ? scope.steps().get(scope.own()).model() : new Model(List.of());
  }

  Model modelOf(Place.Latest record) {
    return Stream.of(scope.steps(), scope.uses(), scope.ledger())
        .flatMap(List::stream)
        .toList()
        .get(record.step())
        .model();
  }

  boolean isLedger(Place place) {
    return place.record() instanceof Place.Latest record && record.step() >= scope.firstOfLedger();
  }

  boolean isReserved(String name) {
    return (firstFormat ? Set.of(STEPS, PREVIOUS) : Set.of(STEPS, PREVIOUS, USES, LEDGER))
        .contains(name);
  }

  static String exampleOf(String name) {
    return switch (name) {
      case STEPS -> "steps.<step>.<field>";
      case USES -> "uses.<name>.<field>";
      case LEDGER -> "ledger.<entry>";
      default -> name + ".<field>";
    };
  }

  /** Checks a part of a rule that is evaluated only if the condition has this value. */
  <T> T assuming(Expression condition, boolean value, Supplier<T> part) {
    int before = asked.size();
    learn(condition, value);
    T checked = part.get();
    asked.subList(before, asked.size()).clear();
    return checked;
  }

  private void learn(Expression condition, boolean value) {
    switch (condition) {
      case HasRun(int step) when value -> asked.add(step);
      case Not(Expression operand) -> learn(operand, !value);
      case And(List<Expression> operands) when value -> operands.forEach(each -> learn(each, true));
      case Or(List<Expression> operands) when !value ->
          operands.forEach(each -> learn(each, false));
      default -> {}
    }
  }

  /** Whatever this names, if it is a record whose fields may be read here. */
  Optional<Place.Latest> readable(CelExpr node, Predicate<String> isBound) {
    Optional<Place.Latest> step = step(node, isBound);
    if (step.isEmpty()) {
      return member(node, USES, isBound)
          .map(name -> named(node, USES, scope.uses(), scope.steps().size()));
    }
    int index = step.get().step();
    if (node.getKind() == SELECT && !scope.certain().contains(index) && !asked.contains(index)) {
      throw source.refusal(
          node,
          "%1$s may not have run before this step: ask first, as in !has(%1$s) || ..."
              .formatted(step.get().label()));
    }
    return step;
  }

  Optional<Place.Latest> step(CelExpr node, Predicate<String> isBound) {
    if (isKeyword(node, PREVIOUS, isBound)) {
      if (!scope.possible().contains(scope.own())) {
        throw source.refusal(node, "previous exists only in a step that is repeatable");
      }
      return Optional.of(new Place.Latest(scope.own(), PREVIOUS));
    }
    return member(node, STEPS, isBound)
        .map(name -> new Place.Latest(earlierStep(node, name), STEPS + "." + name));
  }

  Optional<Place.Latest> ledgerEntry(CelExpr node, Predicate<String> isBound) {
    return member(node, LEDGER, isBound)
        .map(_ -> named(node, LEDGER, scope.ledger(), scope.firstOfLedger()));
  }

  void refuseAsValue(CelExpr node, Predicate<String> isBound) {
    Optional<Place.Latest> step = step(node, isBound);
    if (step.isPresent()) {
      throw source.refusal(node, "a step is not a value: write " + step.get().label() + ".<field>");
    }
    Optional<Place.Latest> used = readable(node, isBound);
    if (used.isPresent()) {
      throw source.refusal(
          node, "a record is not a value: write " + used.get().label() + ".<field>");
    }
  }

  private int earlierStep(CelExpr node, String name) {
    List<Integer> earlier =
        scope.possible().stream()
            .filter(step -> !firstFormat || step != scope.own())
            .sorted()
            .toList();
    List<String> names =
        earlier.stream().map(step -> scope.steps().get(step).identifier()).toList();
    int found = names.indexOf(name);
    if (found < 0) {
      throw source.refusal(
          node, "no earlier step is named " + name + "; " + choices("earlier steps", names));
    }
    if (found != names.lastIndexOf(name)) {
      throw source.refusal(node, "two earlier steps are both steps." + name + ": rename one");
    }
    return earlier.get(found);
  }

  private Place.Latest named(CelExpr node, String keyword, List<Scope.Step> records, int first) {
    String name = node.select().field();
    List<String> names = records.stream().map(Scope.Step::name).toList();
    if (!names.contains(name)) {
      throw source.refusal(
          node, keyword + " has no entry " + name + "; " + choices("entries", names));
    }
    return new Place.Latest(first + names.indexOf(name), keyword + "." + name);
  }

  private Optional<String> member(CelExpr node, String keyword, Predicate<String> isBound) {
    return node.getKind() == SELECT && isKeyword(node.select().operand(), keyword, isBound)
        ? Optional.of(node.select().field())
        : Optional.empty();
  }

  private boolean isKeyword(CelExpr node, String keyword, Predicate<String> isBound) {
    return node.getKind() == IDENT
        && node.ident().name().equals(keyword)
        && isReserved(keyword)
        && !isBound.test(keyword);
  }

  static String choices(String what, List<String> names) {
    return names.isEmpty()
        ? "there are no " + what
        : "the " + what + " are " + String.join(", ", names);
  }
}
