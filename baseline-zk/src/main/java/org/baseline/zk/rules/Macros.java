package org.baseline.zk.rules;

import static dev.cel.common.ast.CelExpr.ExprKind.Kind.CALL;
import static java.util.Objects.requireNonNullElse;

import dev.cel.common.ast.CelExpr;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.baseline.zk.rules.Expression.All;
import org.baseline.zk.rules.Expression.And;
import org.baseline.zk.rules.Expression.Choice;
import org.baseline.zk.rules.Expression.Exists;
import org.baseline.zk.rules.Expression.ExtremeItem;
import org.baseline.zk.rules.Expression.Not;
import org.baseline.zk.rules.Expression.Or;
import org.baseline.zk.rules.Expression.Read;
import org.baseline.zk.rules.Expression.Size;
import org.baseline.zk.rules.Expression.Sum;
import org.jspecify.annotations.Nullable;

/** Types what goes through a list's items. A filter becomes a condition within the macro's body. */
record Macros(TypeChecker checker) {
  /**
   * A macro's body, for the items that meet the filters before it.
   *
   * @param filter null if there is none
   */
  record Loop(Place list, Place.Item item, @Nullable Expression filter, Expression body) {
    Expression condition() {
      return requireNonNullElse(filter, Literals.flag(true));
    }
  }

  Optional<Expression> call(CelExpr node) {
    CelExpr target = node.call().target().orElseThrow();
    boolean secondFormat = checker.speaks(Dialect.FORMAT_2);
    return Optional.ofNullable(
        switch (node.call().function()) {
          case "all" -> all(loop(node, checker::condition));
          case "exists" -> exists(loop(node, checker::condition));
          case "sum" -> sum(node, target);
          case "min", "max" -> secondFormat ? extreme(node, target) : null;
          case "size" -> {
            checker.arguments(node, 0, "lines.size()");
            yield size(target);
          }
          case "map" -> throw refusal(node, "map(...) must be followed by .sum()");
          case "filter" ->
              throw secondFormat
                  ? refusal(node, "filter(...) must be followed by all, exists, map or size")
                  : noFilter(node);
          default -> null;
        });
  }

  /** Of a call such as {@code lines.filter(l, ...).map(l, ...)}. */
  Loop loop(CelExpr node, Function<CelExpr, Expression> body) {
    List<CelExpr> args = checker.arguments(node, 2, "lines." + node.call().function() + "(l, ...)");
    CelExpr target = node.call().target().orElseThrow();
    Loop before = isMethod(target, "filter") ? filtered(target) : null;
    Place list = before == null ? checker.names().list(target) : before.list();
    Expression filter = before == null ? null : both(before.filter(), before.body());
    Place.Item item = checker.names().enter(args.getFirst(), list);
    Expression checked =
        checker.forEachOf(
            list,
            () ->
                checker
                    .records()
                    .assuming(
                        requireNonNullElse(filter, Literals.flag(true)),
                        true,
                        () -> body.apply(args.getLast())));
    checker.names().leave();
    return new Loop(list, item, filter, checked);
  }

  Expression size(CelExpr node) {
    if (isMethod(node, "filter")) {
      Loop kept = filtered(node);
      return total(
          new Loop(kept.list(), kept.item(), both(kept.filter(), kept.body()), Literals.number(1)));
    }
    Optional<Expression> length = new ProcessFunctions(checker).lengthOfText(node);
    if (length.isPresent()) {
      return length.get();
    }
    Place list = checker.names().list(node);
    return new Size(Type.sizeOf(list.field()), list);
  }

  private Loop filtered(CelExpr node) {
    if (!checker.speaks(Dialect.FORMAT_2)) {
      throw noFilter(node);
    }
    return loop(node, checker::condition);
  }

  private static Expression all(Loop loop) {
    Expression filter = loop.filter();
    return new All(
        loop.list(), filter == null ? loop.body() : new Or(List.of(new Not(filter), loop.body())));
  }

  private static Expression exists(Loop loop) {
    return new Exists(loop.list(), both(loop.filter(), loop.body()));
  }

  private Expression sum(CelExpr node, CelExpr target) {
    Loop terms = terms(node, target, checker::quantity);
    if (!terms.body().type().isQuantity()) {
      throw refusal(node, "only numbers and durations can be added up");
    }
    return total(terms);
  }

  private static Expression total(Loop loop) {
    Expression term = loop.body();
    if (loop.filter() != null) {
      Expression zero = Literals.amount(term.type().kind(), BigDecimal.ZERO);
      term = new Choice(term.type().or(zero.type()), loop.filter(), term, zero);
    }
    return new Sum(term.type().times(Type.sizeOf(loop.list().field())), loop.list(), term);
  }

  private Expression extreme(CelExpr node, CelExpr target) {
    Loop terms = terms(node, target, checker::check);
    Type type = terms.body().type();
    if (!type.isAmount()) {
      throw refusal(node, type.kind().described() + " has no order");
    }
    return new ExtremeItem(
        type.or(Type.exactly(type.kind(), BigDecimal.ZERO)),
        node.call().function().equals("max"),
        terms.list(),
        terms.condition(),
        terms.body());
  }

  /** What a map gives, or the values of a ledger entry. */
  private Loop terms(CelExpr node, CelExpr target, Function<CelExpr, Expression> body) {
    String example = "lines.map(l, l.quantity)." + node.call().function() + "()";
    checker.arguments(node, 0, example);
    if (isMethod(target, "map")) {
      return loop(target, body);
    }
    if (checker.speaks(Dialect.FORMAT_2) && checker.names().isName(target)) {
      Place entry = checker.names().list(target);
      if (checker.records().isLedger(entry)) {
        checker.countItems(node, entry);
        Place value = checker.names().valueOfEach(entry);
        return new Loop(
            entry, (Place.Item) value.holder(), null, new Read(Type.of(value.field()), value));
      }
    }
    if (isMethod(target, "filter") && !checker.speaks(Dialect.FORMAT_2)) {
      throw noFilter(target);
    }
    throw refusal(node, node.call().function() + "() must follow map, as in " + example);
  }

  private static Expression both(@Nullable Expression first, Expression second) {
    return first == null ? second : new And(List.of(first, second));
  }

  private RuleException noFilter(CelExpr node) {
    return refusal(
        node, "filter is not supported: write lines.map(l, condition ? l.quantity : 0).sum()");
  }

  private RuleException refusal(CelExpr node, String reason) {
    return checker.source().refusal(node, reason);
  }

  static boolean isMethod(CelExpr node, String name) {
    return node.getKind() == CALL
        && node.call().target().isPresent()
        && node.call().function().equals(name);
  }
}
