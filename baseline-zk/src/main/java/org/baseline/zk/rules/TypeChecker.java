package org.baseline.zk.rules;

import static dev.cel.common.ast.CelExpr.ExprKind.Kind.CALL;
import static dev.cel.common.ast.CelExpr.ExprKind.Kind.IDENT;
import static dev.cel.common.ast.CelExpr.ExprKind.Kind.LIST;
import static dev.cel.common.ast.CelExpr.ExprKind.Kind.SELECT;

import dev.cel.common.ast.CelExpr;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.baseline.zk.record.FieldType;
import org.baseline.zk.rules.Expression.Add;
import org.baseline.zk.rules.Expression.And;
import org.baseline.zk.rules.Expression.Choice;
import org.baseline.zk.rules.Expression.Greater;
import org.baseline.zk.rules.Expression.Less;
import org.baseline.zk.rules.Expression.Literal;
import org.baseline.zk.rules.Expression.Multiply;
import org.baseline.zk.rules.Expression.Negate;
import org.baseline.zk.rules.Expression.Not;
import org.baseline.zk.rules.Expression.OneOf;
import org.baseline.zk.rules.Expression.Or;
import org.baseline.zk.rules.Expression.Read;
import org.baseline.zk.rules.Expression.Side;
import org.baseline.zk.rules.Expression.Size;
import org.baseline.zk.rules.Type.Kind;

/**
 * Turns CEL's syntax tree into a typed {@link Expression}, and refuses all that is outside the
 * subset. Every amount that it lets through is far from the modulus, so no circuit can wrap.
 */
final class TypeChecker {
  private final Source source;
  private final Dialect dialect;
  private final RecordNames records;
  private final Names names;
  private final Literals literals;

  /** How often the enclosing macros run the node being checked, when their lists are full. */
  private long repetitions = 1;

  private long operations;
  private int depth;

  TypeChecker(Source source, ProcessScope scope, Dialect dialect) {
    this.source = source;
    this.dialect = dialect;
    records = new RecordNames(source, scope, dialect);
    names = new Names(source, records, dialect, this::check);
    literals = new Literals(source);
  }

  Source source() {
    return source;
  }

  Names names() {
    return names;
  }

  RecordNames records() {
    return records;
  }

  boolean speaks(Dialect wanted) {
    return dialect.compareTo(wanted) >= 0;
  }

  /** Checks what runs once for each item of a list. */
  <T> T forEachOf(Place list, Supplier<T> body) {
    long outer = repetitions;
    repetitions *= list.field().capacity();
    T checked = body.get();
    repetitions = outer;
    return checked;
  }

  Expression rule() {
    return condition(source.root());
  }

  /** The nodes checked so far, with every macro unrolled. */
  long operations() {
    return operations;
  }

  /** Counts an operation for each item of a list that is gone through with no body. */
  void countItems(CelExpr node, Place list) {
    count(node, repetitions * list.field().capacity());
  }

  private void count(CelExpr node, long more) {
    operations += more;
    if (operations > Rule.MAX_OPERATIONS) {
      throw source.tooLarge(
          node,
          "with full lists this rule takes more than %d operations: lower max_items or nest less"
              .formatted(Rule.MAX_OPERATIONS));
    }
  }

  Expression check(CelExpr node) {
    count(node, repetitions);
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
          node,
          records.isLedger(place)
              ? place.field().name() + " is kept by key: read it with [key] or .sum()"
              : place.field().name() + " is a list: use all, exists, map(...).sum() or size");
    }
    return new Read(Type.of(place.field()), place);
  }

  private Expression function(CelExpr node) {
    List<CelExpr> args = node.call().args();
    String function = node.call().function();
    if (speaks(Dialect.FORMAT_2)) {
      Optional<Expression> added =
          names.isName(node) ? Optional.of(read(node)) : new ProcessFunctions(this).call(node);
      if (added.isPresent()) {
        return added.get();
      }
    }
    return switch (function) {
      case "_&&_" -> new And(chain(node, true));
      case "_||_" -> new Or(chain(node, false));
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
      case "size" -> new Macros(this).size(arguments(node, 1, "size(lines)").getFirst());
      case "duration" ->
          literals.duration(
              arguments(node, 1, "duration(\"72h\")").getFirst(), speaks(Dialect.FORMAT_2));
      case "timestamp" ->
          literals.timestamp(arguments(node, 1, "timestamp(\"2026-01-31T09:30:00Z\")").getFirst());
      case "_/_" -> throw source.refusal(node, "division is not exact: multiply the other side");
      case "_%_" -> throw source.refusal(node, "% is not supported");
      case "_[_]" -> throw source.refusal(node, "indexing is not supported: use all or exists");
      case "has" ->
          throw source.refusal(node, "has is not supported: a field that a rule reads is required");
      default -> throw unsupported(node);
    };
  }

  private Expression method(CelExpr node) {
    return new Macros(this)
        .call(node)
        .or(() -> new ProcessFunctions(this).textMethod(node))
        .orElseThrow(() -> unsupported(node));
  }

  private RuleException unsupported(CelExpr node) {
    String functions =
        speaks(Dialect.FORMAT_2)
            ? "all, exists, filter, map(...).sum(), size, has, round, abs, min, max, time, duration"
            : "all, exists, map(...).sum(), size, duration";
    return source.refusal(
        node,
        "%s is not supported; a rule can use %s and timestamp"
            .formatted(node.call().function(), functions));
  }

  /** Flat, so that the circuit does not depend on how the parser balances a long chain. */
  private List<Expression> chain(CelExpr node, boolean conjunction) {
    if (node.getKind() != CALL || !node.call().function().equals(conjunction ? "_&&_" : "_||_")) {
      return List.of(condition(node));
    }
    List<Expression> operands = new ArrayList<>();
    for (CelExpr operand : node.call().args()) {
      Expression before = conjunction ? new And(operands) : new Or(operands);
      operands.addAll(records.assuming(before, conjunction, () -> chain(operand, conjunction)));
    }
    return operands;
  }

  private Expression choice(CelExpr node) {
    List<CelExpr> args = node.call().args();
    Expression condition = condition(args.get(0));
    Expression then = records.assuming(condition, true, () -> check(args.get(1)));
    Expression otherwise = records.assuming(condition, false, () -> check(args.get(2)));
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
    Expression value = side(node.call().args().getFirst());
    Type common = value.type();
    List<Expression> options = new ArrayList<>();
    for (CelExpr candidate : candidates) {
      options.add(side(candidate));
      common = common(node, "compare", common, options.getLast().type());
    }
    return new OneOf(common, value, options);
  }

  private Expression order(CelExpr node, BiFunction<Expression, Expression, Expression> build) {
    Expression left = side(node.call().args().getFirst());
    Expression right = side(node.call().args().getLast());
    Type common = common(node, "compare", left.type(), right.type());
    if (common.kind() == Kind.STRING && speaks(Dialect.CHECK)) {
      return build.apply(TextFunction.COMPARE.of(List.of(left, right)), Literals.number(0));
    }
    if (!common.isAmount()) {
      throw source.refusal(node, common.kind().described() + " has no order: use == or !=");
    }
    return build.apply(left, right);
  }

  /** A side that is computed keeps its text, so that a refusal can give its value. */
  private Expression side(CelExpr node) {
    Expression side = check(node);
    boolean isPlain =
        side instanceof Read
            || side instanceof Size
            || side.type().isConstant()
            || side instanceof Literal;
    return isPlain || !speaks(Dialect.FORMAT_2)
        ? side
        : new Side(side.type(), side, new RulePrinter(source).unparse(node));
  }

  private Expression add(CelExpr node) {
    Expression left = check(node.call().args().getFirst());
    Expression right = check(node.call().args().getLast());
    Kind first = left.type().kind();
    Kind second = right.type().kind();
    if (first == second && left.type().isQuantity()) {
      return added(left, right, first);
    }
    if (first == Kind.STRING && second == Kind.STRING && speaks(Dialect.CHECK)) {
      return TextFunction.JOIN.of(List.of(left, right));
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

  Expression condition(CelExpr node) {
    Expression expression = check(node);
    Kind kind = expression.type().kind();
    if (kind != Kind.BOOLEAN) {
      throw source.refusal(node, "expected true or false, but this is " + kind.described());
    }
    return expression;
  }

  Expression quantity(CelExpr node) {
    Expression expression = check(node);
    Kind kind = expression.type().kind();
    if (!expression.type().isQuantity()) {
      throw source.refusal(
          node, "expected a number or a duration, but this is " + kind.described());
    }
    return expression;
  }

  Type common(CelExpr node, String verb, Type left, Type right) {
    if (left.kind() != right.kind()) {
      throw mismatch(node, verb, left, right);
    }
    Type common = left.or(right);
    requireFit(node, common);
    return common;
  }

  void requireFit(CelExpr node, Type type) {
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

  List<CelExpr> arguments(CelExpr node, int count, String example) {
    if (node.call().args().size() != count) {
      throw source.refusal(node, "wrong number of arguments: write " + example);
    }
    return node.call().args();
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
}
