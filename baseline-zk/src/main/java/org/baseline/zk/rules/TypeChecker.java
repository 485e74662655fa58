package org.baseline.zk.rules;

import static dev.cel.common.ast.CelExpr.ExprKind.Kind.CALL;
import static dev.cel.common.ast.CelExpr.ExprKind.Kind.LIST;

import dev.cel.common.ast.CelExpr;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.baseline.zk.record.FieldType;
import org.baseline.zk.rules.Expression.Add;
import org.baseline.zk.rules.Expression.All;
import org.baseline.zk.rules.Expression.And;
import org.baseline.zk.rules.Expression.Choice;
import org.baseline.zk.rules.Expression.Exists;
import org.baseline.zk.rules.Expression.Greater;
import org.baseline.zk.rules.Expression.Less;
import org.baseline.zk.rules.Expression.Multiply;
import org.baseline.zk.rules.Expression.Negate;
import org.baseline.zk.rules.Expression.Not;
import org.baseline.zk.rules.Expression.OneOf;
import org.baseline.zk.rules.Expression.Or;
import org.baseline.zk.rules.Expression.Read;
import org.baseline.zk.rules.Expression.Size;
import org.baseline.zk.rules.Expression.Sum;
import org.baseline.zk.rules.Type.Kind;

/**
 * Turns CEL's syntax tree into a typed {@link Expression}, and refuses all that is outside the
 * subset. Every amount that it lets through is far from the modulus, so no circuit can wrap.
 */
final class TypeChecker {
  private static final String FUNCTIONS =
      "a rule can use all, exists, map(...).sum(), size, duration and timestamp";

  private final Source source;
  private final Names names;
  private final Literals literals;

  /** How often the enclosing macros run the node being checked, when their lists are full. */
  private long repetitions = 1;

  private long operations;
  private int depth;

  TypeChecker(Source source, Names names) {
    this.source = source;
    this.names = names;
    literals = new Literals(source);
  }

  Expression rule() {
    return condition(source.root());
  }

  /** The nodes checked so far, with every macro unrolled. */
  long operations() {
    return operations;
  }

  private Expression check(CelExpr node) {
    operations += repetitions;
    if (operations > Rule.MAX_OPERATIONS) {
      throw source.tooLarge(
          node,
          "with full lists this rule takes more than %d operations: lower max_items or nest less"
              .formatted(Rule.MAX_OPERATIONS));
    }
    // The parser's own limit does not count a run of unary operators.
    if (++depth > Source.MAX_DEPTH) {
      throw source.refusal(node, "this rule nests more than " + Source.MAX_DEPTH + " deep");
    }
    Expression expression =
        switch (node.getKind()) {
          case CONSTANT -> literals.constant(node);
          case IDENT, SELECT -> read(node);
          case CALL -> node.call().target().isPresent() ? method(node) : function(node);
          case LIST -> throw source.refusal(node, "a list literal can only follow \"in\"");
          default -> throw source.refusal(node, "maps and messages are not supported");
        };
    depth--;
    requireFit(node, expression.type());
    return expression;
  }

  private Expression read(CelExpr node) {
    Place place = names.field(node);
    if (place.field().kind() == FieldType.LIST) {
      throw source.refusal(
          node, place.field().name() + " is a list: use all, exists, map(...).sum() or size");
    }
    return new Read(Type.of(place.field()), place);
  }

  private Expression function(CelExpr node) {
    List<CelExpr> args = node.call().args();
    String function = node.call().function();
    return switch (function) {
      case "_&&_" -> new And(chain(node, function));
      case "_||_" -> new Or(chain(node, function));
      case "!_" -> new Not(condition(args.getFirst()));
      case "_?_:_" -> choice(node);
      case "_==_" -> oneOf(node, args.subList(1, 2));
      case "_!=_" -> new Not(oneOf(node, args.subList(1, 2)));
      case "@in" -> oneOf(node, options(args.getLast()));
      case "_<_" -> order(node, Less::new);
      case "_>_" -> order(node, Greater::new);
      case "_<=_" -> order(node, (left, right) -> new Not(new Greater(left, right)));
      case "_>=_" -> order(node, (left, right) -> new Not(new Less(left, right)));
      case "_+_" -> add(node);
      case "_-_" -> subtract(node);
      case "_*_" -> multiply(node);
      case "-_" -> negate(quantity(args.getFirst()));
      case "size" -> size(arguments(node, 1, "size(lines)").getFirst());
      case "duration" -> literals.duration(arguments(node, 1, "duration(\"72h\")").getFirst());
      case "timestamp" ->
          literals.timestamp(arguments(node, 1, "timestamp(\"2026-01-31T09:30:00Z\")").getFirst());
      case "_/_" -> throw source.refusal(node, "division is not exact: multiply the other side");
      case "_%_" -> throw source.refusal(node, "% is not supported");
      case "_[_]" -> throw source.refusal(node, "indexing is not supported: use all or exists");
      case "has" ->
          throw source.refusal(node, "has is not supported: a field that a rule reads is required");
      default -> throw source.refusal(node, function + " is not supported; " + FUNCTIONS);
    };
  }

  private Expression method(CelExpr node) {
    CelExpr target = node.call().target().orElseThrow();
    String function = node.call().function();
    return switch (function) {
      case "all" -> macro(node, (list, body) -> new All(list, condition(body)));
      case "exists" -> macro(node, (list, body) -> new Exists(list, condition(body)));
      case "sum" -> {
        arguments(node, 0, "lines.map(l, l.quantity).sum()");
        if (!isMethod(target, "map")) {
          refuseFilter(target);
          throw source.refusal(node, "sum() must follow map, as in lines.map(l, l.quantity).sum()");
        }
        yield macro(target, this::sum);
      }
      case "size" -> {
        arguments(node, 0, "lines.size()");
        yield size(target);
      }
      case "map" -> throw source.refusal(node, "map(...) must be followed by .sum()");
      default -> {
        refuseFilter(node);
        throw source.refusal(node, function + " is not supported; " + FUNCTIONS);
      }
    };
  }

  private Expression macro(CelExpr node, BiFunction<Place, CelExpr, Expression> build) {
    List<CelExpr> args = arguments(node, 2, "lines." + node.call().function() + "(l, ...)");
    Place list = list(node.call().target().orElseThrow());
    long outer = repetitions;
    repetitions *= list.field().capacity();
    names.enter(args.getFirst(), list);
    Expression macro = build.apply(list, args.getLast());
    names.leave();
    repetitions = outer;
    return macro;
  }

  private Expression sum(Place list, CelExpr body) {
    Expression term = quantity(body);
    return new Sum(term.type().times(Type.sizeOf(list.field())), list, term);
  }

  private Expression size(CelExpr node) {
    Place list = list(node);
    return new Size(Type.sizeOf(list.field()), list);
  }

  private Place list(CelExpr node) {
    refuseFilter(node);
    return names.list(node);
  }

  /** Flat, so that the circuit does not depend on how the parser balances a long chain. */
  private List<Expression> chain(CelExpr node, String operator) {
    if (node.getKind() != CALL || !node.call().function().equals(operator)) {
      return List.of(condition(node));
    }
    List<Expression> operands = new ArrayList<>();
    node.call().args().forEach(operand -> operands.addAll(chain(operand, operator)));
    return operands;
  }

  private Expression choice(CelExpr node) {
    List<CelExpr> args = node.call().args();
    Expression condition = condition(args.get(0));
    Expression then = check(args.get(1));
    Expression otherwise = check(args.get(2));
    Type type = common(node, "choose between", then.type(), otherwise.type());
    return new Choice(type, condition, then, otherwise);
  }

  private List<CelExpr> options(CelExpr node) {
    if (node.getKind() != LIST) {
      throw source.refusal(
          node, "\"in\" takes a literal such as [\"EUR\", \"USD\"]; search a field with exists");
    }
    return node.list().elements();
  }

  private Expression oneOf(CelExpr node, List<CelExpr> candidates) {
    Expression value = check(node.call().args().getFirst());
    Type common = value.type();
    List<Expression> options = new ArrayList<>();
    for (CelExpr candidate : candidates) {
      options.add(check(candidate));
      common = common(node, "compare", common, options.getLast().type());
    }
    return new OneOf(common, value, options);
  }

  private Expression order(CelExpr node, BiFunction<Expression, Expression, Expression> build) {
    Expression left = check(node.call().args().getFirst());
    Expression right = check(node.call().args().getLast());
    Type common = common(node, "compare", left.type(), right.type());
    if (!common.isAmount()) {
      throw source.refusal(node, common.kind().described() + " has no order: use == or !=");
    }
    return build.apply(left, right);
  }

  private Expression add(CelExpr node) {
    Expression left = check(node.call().args().getFirst());
    Expression right = check(node.call().args().getLast());
    Kind first = left.type().kind();
    Kind second = right.type().kind();
    if (first == second && isQuantity(first)) {
      return added(left, right, first);
    }
    if (List.of(first, second).containsAll(List.of(Kind.TIMESTAMP, Kind.DURATION))) {
      return added(left, right, Kind.TIMESTAMP);
    }
    throw mismatch(node, "add", left.type(), right.type());
  }

  private Expression subtract(CelExpr node) {
    Expression left = check(node.call().args().getFirst());
    Expression right = check(node.call().args().getLast());
    Kind first = left.type().kind();
    Kind second = right.type().kind();
    if (first == second && left.type().isAmount()) {
      return added(left, negate(right), first == Kind.TIMESTAMP ? Kind.DURATION : first);
    }
    if (first == Kind.TIMESTAMP && second == Kind.DURATION) {
      return added(left, negate(right), Kind.TIMESTAMP);
    }
    throw mismatch(node, "subtract", left.type(), right.type());
  }

  private Expression multiply(CelExpr node) {
    Expression left = check(node.call().args().getFirst());
    Expression right = check(node.call().args().getLast());
    if (left.type().kind() != Kind.NUMBER || right.type().kind() != Kind.NUMBER) {
      throw mismatch(node, "multiply", left.type(), right.type());
    }
    return new Multiply(left.type().times(right.type()), left, right);
  }

  private Expression condition(CelExpr node) {
    Expression expression = check(node);
    Kind kind = expression.type().kind();
    if (kind != Kind.BOOLEAN) {
      throw source.refusal(node, "expected true or false, but this is " + kind.described());
    }
    return expression;
  }

  private Expression quantity(CelExpr node) {
    Expression expression = check(node);
    Kind kind = expression.type().kind();
    if (!isQuantity(kind)) {
      throw source.refusal(
          node, "expected a number or a duration, but this is " + kind.described());
    }
    return expression;
  }

  private Type common(CelExpr node, String verb, Type left, Type right) {
    if (left.kind() != right.kind()) {
      throw mismatch(node, verb, left, right);
    }
    Type common = left.or(right);
    requireFit(node, common);
    return common;
  }

  private void requireFit(CelExpr node, Type type) {
    if (type.scale() > Type.MAX_SCALE) {
      throw source.tooLarge(node, "this could have more than " + Type.MAX_SCALE + " decimals");
    }
    if (type.width() > Type.MAX_WIDTH) {
      throw source.tooLarge(
          node,
          "this could need %d bits and a circuit holds %d: use fewer factors or smaller scales"
              .formatted(type.width(), Type.MAX_WIDTH));
    }
  }

  private List<CelExpr> arguments(CelExpr node, int count, String example) {
    if (node.call().args().size() != count) {
      throw source.refusal(node, "wrong number of arguments: write " + example);
    }
    return node.call().args();
  }

  private void refuseFilter(CelExpr node) {
    if (isMethod(node, "filter")) {
      throw source.refusal(
          node, "filter is not supported: write lines.map(l, condition ? l.quantity : 0).sum()");
    }
  }

  private RuleException mismatch(CelExpr node, String verb, Type left, Type right) {
    List<Kind> kinds = List.of(left.kind(), right.kind());
    boolean time = kinds.contains(Kind.TIMESTAMP) || kinds.contains(Kind.DURATION);
    boolean plain = kinds.contains(Kind.STRING) || kinds.contains(Kind.NUMBER);
    String hint =
        time && plain && !verb.equals("multiply")
            ? "; write times as timestamp(\"2026-01-31T00:00:00Z\") or duration(\"72h\")"
            : "";
    return source.refusal(
        node,
        "cannot %s %s and %s%s"
            .formatted(verb, left.kind().described(), right.kind().described(), hint));
  }

  private static Expression added(Expression left, Expression right, Kind result) {
    return new Add(left.type().plus(right.type(), result), left, right);
  }

  private static Expression negate(Expression operand) {
    return new Negate(operand.type().negated(), operand);
  }

  /** Whether values of this kind can be added to each other. */
  private static boolean isQuantity(Kind kind) {
    return kind == Kind.NUMBER || kind == Kind.DURATION;
  }

  private static boolean isMethod(CelExpr node, String name) {
    return node.getKind() == CALL
        && node.call().target().isPresent()
        && node.call().function().equals(name);
  }
}
