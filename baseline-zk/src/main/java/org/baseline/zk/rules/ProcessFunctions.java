package org.baseline.zk.rules;

import static dev.cel.common.ast.CelExpr.ExprKind.Kind.CALL;
import static dev.cel.common.ast.CelExpr.ExprKind.Kind.IDENT;
import static dev.cel.common.ast.CelExpr.ExprKind.Kind.SELECT;

import dev.cel.common.ast.CelExpr;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.baseline.zk.record.FieldType;
import org.baseline.zk.record.ImpliedFields;
import org.baseline.zk.rules.Expression.Absolute;
import org.baseline.zk.rules.Expression.And;
import org.baseline.zk.rules.Expression.Contains;
import org.baseline.zk.rules.Expression.Extreme;
import org.baseline.zk.rules.Expression.HasRun;
import org.baseline.zk.rules.Expression.Literal;
import org.baseline.zk.rules.Expression.Read;
import org.baseline.zk.rules.Expression.Round;
import org.baseline.zk.rules.Type.Kind;

/** Types the functions that format 2 adds. */
record ProcessFunctions(TypeChecker checker) {
  private static final int MOST_DECIMALS = 18;

  /** Empty for what format 1 has too. */
  Optional<Expression> call(CelExpr node) {
    List<CelExpr> args = node.call().args();
    return Optional.ofNullable(
        switch (node.call().function()) {
          case "has" -> has(only(node, "has(steps.order) or has(discount)"));
          case "time" -> time(only(node, "time(steps.order)"));
          case "round" -> round(node);
          case "abs" -> absolute(checker.quantity(only(node, "abs(total - paid)")));
          case "min", "max" -> extreme(node);
          case "@in" ->
              names().isName(args.getLast())
                  ? new Contains(names().lookUp(args.getLast(), args.getFirst()))
                  : null;
          case "_/_" ->
              throw refusal(
                  node, "division is not exact: write round(a / b, 2), with the decimals wanted");
          default -> null;
        });
  }

  Optional<Expression> textMethod(CelExpr node) {
    Optional<TextFunction> function = TextFunction.named(node.call().function());
    if (function.isEmpty() || !checker.speaks(Dialect.FORMAT_2)) {
      return Optional.empty();
    }
    if (!checker.speaks(Dialect.CHECK)) {
      throw refusal(node, "a circuit cannot look into a string: put this under checks");
    }
    List<Expression> arguments =
        Stream.concat(node.call().target().stream(), node.call().args().stream())
            .map(checker::check)
            .toList();
    function
        .get()
        .objectionTo(arguments)
        .ifPresent(
            reason -> {
              throw refusal(node, reason);
            });
    return Optional.of(function.get().of(arguments));
  }

  /** Empty if it is a list. */
  Optional<Expression> lengthOfText(CelExpr node) {
    if (!checker.speaks(Dialect.CHECK)
        || (names().isName(node) && names().anyField(node).field().kind() == FieldType.LIST)) {
      return Optional.empty();
    }
    Expression text = checker.check(node);
    if (text.type().kind() != Kind.STRING) {
      throw refusal(node, "only a list or a string has a size");
    }
    return Optional.of(TextFunction.LENGTH.of(List.of(text)));
  }

  private Expression has(CelExpr node) {
    Optional<Place.Latest> step = names().step(node);
    if (step.isPresent()) {
      return new HasRun(step.get().step());
    }
    if (node.getKind() != IDENT && node.getKind() != SELECT) {
      throw refusal(node, "has takes a step or a field; for a key, write key in list");
    }
    Optional<Place.Latest> owner =
        node.getKind() == SELECT ? names().step(node.select().operand()) : Optional.empty();
    if (owner.isEmpty()) {
      return hasField(node);
    }
    Expression ran = new HasRun(owner.get().step());
    return new And(List.of(ran, checker.records().assuming(ran, true, () -> hasField(node))));
  }

  private Expression hasField(CelExpr node) {
    Place place = names().anyField(node);
    if (checker.records().isLedger(place)) {
      throw refusal(node, "a ledger entry is always there, and is zero at first");
    }
    if (place.field().equals(ImpliedFields.TIME)) {
      throw refusal(node, "now is always there");
    }
    return new Read(
        Type.BOOLEAN, names().note(place.beside(ImpliedFields.presenceOf(place.field()))));
  }

  private Expression time(CelExpr node) {
    Place.Latest step =
        names()
            .step(node)
            .orElseThrow(() -> refusal(node, "time takes a step, as in time(steps.order)"));
    // The name is no variable, or it would not have named a step.
    var _ = checker.records().readable(node, _ -> false);
    Place time = names().note(Names.timeOf(step));
    return new Read(Type.of(time.field()), time);
  }

  private static Expression absolute(Expression operand) {
    return new Absolute(operand.type().absolute(), operand);
  }

  private Expression extreme(CelExpr node) {
    List<Expression> operands = node.call().args().stream().map(checker::check).toList();
    if (operands.size() < 2 || !operands.getFirst().type().isAmount()) {
      throw refusal(
          node, node.call().function() + " takes two or more numbers, times or durations");
    }
    Type common = operands.getFirst().type();
    for (Expression operand : operands) {
      common = checker.common(node, "compare", common, operand.type());
    }
    return new Extreme(common, node.call().function().equals("max"), operands);
  }

  private Expression round(CelExpr node) {
    List<CelExpr> args = checker.arguments(node, 2, "round(quantity * price, 2)");
    CelExpr value = args.getFirst();
    boolean divides = value.getKind() == CALL && value.call().function().equals("_/_");
    Expression dividend = number(divides ? value.call().args().getFirst() : value);
    Expression divisor = divides ? number(value.call().args().getLast()) : Literals.number(1);
    if (divisor.type().absolute().max().signum() == 0) {
      throw refusal(value, "this divides by zero");
    }
    var rounding = new Rounding(dividend.type(), divisor.type(), decimals(args.getLast()));
    if (rounding.width() > Type.MAX_WIDTH) {
      throw checker
          .source()
          .tooLarge(
              node,
              "this could need %d bits and a circuit holds %d: give its fields a min and a max"
                  .formatted(rounding.width(), Type.MAX_WIDTH));
    }
    return new Round(rounding.result(), dividend, divisor);
  }

  private Expression number(CelExpr node) {
    Expression number = checker.check(node);
    if (number.type().kind() != Kind.NUMBER) {
      throw refusal(node, "expected a number, but this is " + number.type().kind().described());
    }
    return number;
  }

  private int decimals(CelExpr node) {
    Expression given = number(node);
    Type type = given.type();
    if (!(given instanceof Literal)
        || type.scale() > 0
        || type.min().signum() < 0
        || type.min().compareTo(BigDecimal.valueOf(MOST_DECIMALS)) > 0) {
      throw refusal(node, "round takes a number of decimals from 0 to " + MOST_DECIMALS);
    }
    return type.min().intValueExact();
  }

  private CelExpr only(CelExpr node, String example) {
    return checker.arguments(node, 1, example).getFirst();
  }

  private Names names() {
    return checker.names();
  }

  private RuleException refusal(CelExpr node, String reason) {
    return checker.source().refusal(node, reason);
  }
}
