package org.baseline.data.calc;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.baseline.data.calc.Operators.Operator;
import org.baseline.data.calc.Value.Nothing;
import org.baseline.data.value.BadValue;
import org.mozilla.javascript.Token;
import org.mozilla.javascript.ast.AbstractObjectProperty;
import org.mozilla.javascript.ast.ArrayLiteral;
import org.mozilla.javascript.ast.Assignment;
import org.mozilla.javascript.ast.AstNode;
import org.mozilla.javascript.ast.ConditionalExpression;
import org.mozilla.javascript.ast.ElementGet;
import org.mozilla.javascript.ast.EmptyExpression;
import org.mozilla.javascript.ast.FunctionCall;
import org.mozilla.javascript.ast.FunctionNode;
import org.mozilla.javascript.ast.InfixExpression;
import org.mozilla.javascript.ast.Name;
import org.mozilla.javascript.ast.ObjectLiteral;
import org.mozilla.javascript.ast.ObjectProperty;
import org.mozilla.javascript.ast.ParenthesizedExpression;
import org.mozilla.javascript.ast.PropertyGet;
import org.mozilla.javascript.ast.UnaryExpression;
import org.mozilla.javascript.ast.UpdateExpression;

/** Compiles expressions into closures. Each pays a step whenever it is evaluated. */
final class Expressions {
  interface Expression {
    Value evaluate(Variables variables);
  }

  /** Puts a value where a name, a property or a destructuring pattern says. */
  interface Binding {
    void bind(Variables variables, Value value);
  }

  private final Names names;
  private final Nesting nesting;
  private final Function<FunctionNode, Expression> functions;
  private final Literals literals;

  Expressions(Names names, Nesting nesting, Function<FunctionNode, Expression> functions) {
    this.names = names;
    this.nesting = nesting;
    this.functions = functions;
    this.literals = new Literals(names, this::compile);
  }

  static BadValue unsupported(AstNode node) {
    String what =
        node instanceof InfixExpression
            ? AstNode.operatorToString(node.getType())
            : "this part of JavaScript";
    return Names.refuse(node, "Calc does not have " + what);
  }

  Expression compile(AstNode node) {
    Expression expression = nesting.enter(node, () -> translate(node));
    return variables -> {
      variables.run.budget().spend(1);
      return expression.evaluate(variables);
    };
  }

  private Expression translate(AstNode node) {
    return switch (node) {
      case Name name -> names.read(name, false);
      case ParenthesizedExpression inner -> compile(inner.getExpression());
      case FunctionNode function -> functions.apply(function);
      case FunctionCall call -> call(call);
      case PropertyGet _, ElementGet _ -> global(node).orElseGet(() -> member(node));
      case Assignment assignment -> assignment(assignment);
      case InfixExpression infix ->
          infix(infix.getType(), infix, compile(infix.getLeft()), compile(infix.getRight()));
      case UnaryExpression unary -> unary(unary);
      case UpdateExpression update -> update(update);
      case ConditionalExpression choice -> {
        Expression test = compile(choice.getTestExpression());
        Expression yes = compile(choice.getTrueExpression());
        Expression no = compile(choice.getFalseExpression());
        yield variables -> (test.evaluate(variables).isTruthy() ? yes : no).evaluate(variables);
      }
      default -> literals.compile(node);
    };
  }

  private static Expression infix(int token, AstNode node, Expression left, Expression right) {
    Predicate<Value> settles =
        switch (token) {
          case Token.AND, Token.ASSIGN_LOGICAL_AND -> value -> !value.isTruthy();
          case Token.OR, Token.ASSIGN_LOGICAL_OR -> Value::isTruthy;
          case Token.NULLISH_COALESCING, Token.ASSIGN_NULLISH ->
              value -> !(value instanceof Nothing);
          default -> null;
        };
    if (settles != null) {
      return variables -> {
        Value first = left.evaluate(variables);
        return settles.test(first) ? first : right.evaluate(variables);
      };
    }
    Operator operator = Operators.of(token).orElseThrow(() -> unsupported(node));
    return variables ->
        operator.apply(left.evaluate(variables), right.evaluate(variables), variables.run);
  }

  private Expression unary(UnaryExpression node) {
    Expression operand = compile(node.getOperand());
    return switch (node.getType()) {
      case Token.NOT -> variables -> Value.of(!operand.evaluate(variables).isTruthy());
      case Token.POS -> variables -> variables.run.number(operand.evaluate(variables));
      case Token.NEG -> infix(Token.SUB, node, _ -> Exact.ZERO, operand);
      case Token.TYPEOF -> variables -> Value.of(operand.evaluate(variables).typeOf());
      default -> throw unsupported(node);
    };
  }

  private Expression assignment(Assignment node) {
    if (node.getType() != Token.ASSIGN) {
      Expression operand = compile(node.getRight());
      return modify(node.getLeft(), old -> infix(node.getType(), node, old, operand), false);
    }
    Binding target = binding(node.getLeft(), Token.ASSIGN);
    Expression source = compile(node.getRight());
    return variables -> {
      Value value = source.evaluate(variables);
      target.bind(variables, value);
      return value;
    };
  }

  private Expression update(UpdateExpression node) {
    return modify(
        node.getOperand(),
        old ->
            infix(
                node.getType(),
                node,
                variables -> variables.run.number(old.evaluate(variables)),
                _ -> Exact.ONE),
        node.isPostfix());
  }

  /** Reads a place and writes it back, evaluating what leads to the place only once. */
  private Expression modify(AstNode place, UnaryOperator<Expression> change, boolean givesOld) {
    String slot = "old value";
    Expression changed = change.apply(variables -> requireNonNull(variables.find(slot)));
    BiFunction<Variables, Value, Value> next =
        (variables, old) -> {
          Variables inner = variables.forBlock();
          inner.declare(slot, old);
          return changed.evaluate(inner);
        };
    if (place instanceof Name name) {
      Expression read = compile(name);
      return variables -> {
        Value old = read.evaluate(variables);
        Value value = next.apply(variables, old);
        variables.assign(name.getIdentifier(), value);
        return givesOld ? old : value;
      };
    }
    Expression holder = holder(place);
    Expression key = key(place);
    return variables -> {
      Value object = holder.evaluate(variables);
      Value name = key.evaluate(variables);
      Value old = Members.get(object, name, variables.run);
      Value value = next.apply(variables, old);
      Members.set(object, name, value, variables.run);
      return givesOld ? old : value;
    };
  }

  /** The kind is the token VAR, LET or CONST for a declaration, or else ASSIGN. */
  Binding binding(AstNode target, int kind) {
    return nesting.enter(
        target,
        () ->
            switch (target) {
              case Name name -> variable(names.declare(name), kind);
              case EmptyExpression _ -> (_, _) -> {};
              case ArrayLiteral array ->
                  all(
                      IntStream.range(0, array.getSize())
                          .mapToObj(i -> part(_ -> Value.of(i), array.getElement(i), kind)));
              case ObjectLiteral object ->
                  all(object.getElements().stream().map(element -> part(element, kind)));
              default -> {
                Expression holder = holder(target);
                Expression key = key(target);
                yield (variables, value) ->
                    Members.set(
                        holder.evaluate(variables), key.evaluate(variables), value, variables.run);
              }
            });
  }

  private static Binding variable(String name, int kind) {
    return switch (kind) {
      case Token.ASSIGN -> (variables, value) -> variables.assign(name, value);
      case Token.VAR -> (variables, value) -> variables.ofEnclosingCall().declare(name, value);
      default -> (variables, value) -> variables.declare(name, value);
    };
  }

  private Binding part(AbstractObjectProperty element, int kind) {
    if (element instanceof ObjectProperty property) {
      return part(literals.key(property), property.getValue(), kind);
    }
    throw unsupported(element);
  }

  private Binding part(Expression key, AstNode target, int kind) {
    Binding binding = binding(target, kind);
    return (variables, whole) ->
        binding.bind(variables, Members.get(whole, key.evaluate(variables), variables.run));
  }

  private static Binding all(Stream<Binding> parts) {
    List<Binding> bindings = parts.toList();
    return (variables, whole) -> bindings.forEach(binding -> binding.bind(variables, whole));
  }

  /** A name such as {@code Math.round} is resolved when the formula is compiled. */
  private Optional<Expression> global(AstNode node) {
    if (node instanceof PropertyGet get
        && get.getTarget() instanceof Name space
        && Globals.isNamespace(space.getIdentifier())
        && !names.isDeclared(space.getIdentifier())) {
      String name = space.getIdentifier() + "." + get.getProperty().getIdentifier();
      Value value = Globals.find(name);
      if (value == null) {
        throw Names.refuse(node, name + " is not defined in Calc");
      }
      return Optional.of(_ -> value);
    }
    return Optional.empty();
  }

  private Expression holder(AstNode member) {
    AstNode target =
        switch (member) {
          case PropertyGet get -> get.getTarget();
          case ElementGet get -> get.getTarget();
          default -> throw Names.refuse(member, "Calc cannot assign to this");
        };
    boolean ofNumber =
        member instanceof PropertyGet get
            && Numbers.METHODS.contains(get.getProperty().getIdentifier());
    return target instanceof Name name ? names.read(name, !ofNumber) : compile(target);
  }

  private Expression key(AstNode member) {
    if (member instanceof PropertyGet get) {
      Value name = Value.of(get.getProperty().getIdentifier());
      return _ -> name;
    }
    return compile(((ElementGet) member).getElement());
  }

  private Expression member(AstNode node) {
    Expression holder = holder(node);
    Expression key = key(node);
    boolean optional = isOptional(node);
    return variables -> {
      Value object = holder.evaluate(variables);
      return optional && object instanceof Nothing
          ? Nothing.UNDEFINED
          : Members.get(object, key.evaluate(variables), variables.run);
    };
  }

  /** After a {@code ?.} the rest of the chain gives way too. */
  private static boolean isOptional(AstNode link) {
    return link.getType() == Token.QUESTION_DOT
        || switch (link) {
          case PropertyGet get -> isOptional(get.getTarget());
          case ElementGet get -> isOptional(get.getTarget());
          case FunctionCall call -> isOptional(call.getTarget());
          default -> false;
        };
  }

  private Expression call(FunctionCall node) {
    AstNode target = node.getTarget();
    List<Expression> given = node.getArguments().stream().map(this::compile).toList();
    Function<Variables, Arguments> arguments =
        variables -> {
          var values = new ArrayList<Value>(given.size());
          for (Expression argument : given) {
            values.add(argument.evaluate(variables));
          }
          return new Arguments(values, variables.run);
        };
    if ((target instanceof PropertyGet || target instanceof ElementGet)
        && global(target).isEmpty()) {
      Expression holder = holder(target);
      Expression key = key(target);
      boolean optional = isOptional(target);
      return variables -> {
        Value object = holder.evaluate(variables);
        return optional && object instanceof Nothing
            ? Nothing.UNDEFINED
            : Members.call(
                object, variables.run.text(key.evaluate(variables)), arguments.apply(variables));
      };
    }
    Expression callee = compile(target);
    return variables ->
        new Arguments(List.of(callee.evaluate(variables)), variables.run)
            .function(0)
            .call(arguments.apply(variables));
  }
}
