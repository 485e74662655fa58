package org.baseline.data.calc;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.baseline.data.calc.Expressions.Binding;
import org.baseline.data.calc.Expressions.Expression;
import org.baseline.data.calc.Value.Callable;
import org.baseline.data.calc.Value.Nothing;
import org.baseline.data.value.BadValue;
import org.baseline.data.value.Budget;
import org.jspecify.annotations.Nullable;
import org.mozilla.javascript.Token;
import org.mozilla.javascript.ast.AstNode;
import org.mozilla.javascript.ast.AstRoot;
import org.mozilla.javascript.ast.Block;
import org.mozilla.javascript.ast.BreakStatement;
import org.mozilla.javascript.ast.CatchClause;
import org.mozilla.javascript.ast.ContinueStatement;
import org.mozilla.javascript.ast.DoLoop;
import org.mozilla.javascript.ast.EmptyExpression;
import org.mozilla.javascript.ast.EmptyStatement;
import org.mozilla.javascript.ast.ExpressionStatement;
import org.mozilla.javascript.ast.ForInLoop;
import org.mozilla.javascript.ast.ForLoop;
import org.mozilla.javascript.ast.FunctionNode;
import org.mozilla.javascript.ast.IfStatement;
import org.mozilla.javascript.ast.LabeledStatement;
import org.mozilla.javascript.ast.Name;
import org.mozilla.javascript.ast.ReturnStatement;
import org.mozilla.javascript.ast.Scope;
import org.mozilla.javascript.ast.SwitchCase;
import org.mozilla.javascript.ast.SwitchStatement;
import org.mozilla.javascript.ast.ThrowStatement;
import org.mozilla.javascript.ast.TryStatement;
import org.mozilla.javascript.ast.VariableDeclaration;
import org.mozilla.javascript.ast.WhileLoop;

/** Compiles statements and functions into closures. */
final class Statements {
  /** How a statement ended. */
  sealed interface Ending {}

  enum Jump implements Ending {
    NONE,
    BREAK,
    CONTINUE
  }

  record Returned(Value value) implements Ending {}

  interface Statement {
    Ending execute(Variables variables);
  }

  private static final int MAX_REASON = 500;

  private final Nesting nesting = new Nesting();
  private final Names names;
  private final Expressions expressions;

  Statements(Names names) {
    this.names = names;
    this.expressions = new Expressions(names, nesting, this::function);
  }

  Statement program(AstRoot root) {
    if (!root.hasChildren()) {
      throw new BadValue("the formula is empty");
    }
    return sequence(children(root));
  }

  private Statement compile(@Nullable AstNode node) {
    if (node == null) {
      return _ -> Jump.NONE;
    }
    Statement statement = nesting.enter(node, () -> translate(node));
    return variables -> {
      variables.run.budget().spend(1);
      return statement.execute(variables);
    };
  }

  private Statement translate(AstNode node) {
    return switch (node) {
      case ExpressionStatement statement -> expression(statement);
      case VariableDeclaration declaration -> declaration(declaration);
      case FunctionNode function -> {
        Binding name = expressions.binding(function.getFunctionName(), Token.LET);
        yield bind(name, function(function));
      }
      case IfStatement choice -> {
        Expression test = expressions.compile(choice.getCondition());
        Statement yes = compile(choice.getThenPart());
        Statement no = compile(choice.getElsePart());
        yield variables -> (test.evaluate(variables).isTruthy() ? yes : no).execute(variables);
      }
      case ForLoop loop ->
          loop(
              loop.getInitializer(),
              loop.getCondition(),
              loop.getIncrement(),
              loop.getBody(),
              false);
      case WhileLoop loop -> loop(null, loop.getCondition(), null, loop.getBody(), false);
      case DoLoop loop -> loop(null, loop.getCondition(), null, loop.getBody(), true);
      case ForInLoop loop -> each(loop);
      case SwitchStatement choice -> choice(choice);
      case TryStatement attempt -> attempt(attempt);
      case BreakStatement _ -> _ -> Jump.BREAK;
      case ContinueStatement _ -> _ -> Jump.CONTINUE;
      case ReturnStatement exit -> {
        Expression value = orUndefined(exit.getReturnValue());
        yield variables -> new Returned(value.evaluate(variables));
      }
      case ThrowStatement refusal -> {
        Expression reason = expressions.compile(refusal.getExpression());
        yield variables -> {
          String text = variables.run.text(reason.evaluate(variables));
          throw new BadValue(text.substring(0, Math.min(text.length(), MAX_REASON)));
        };
      }
      case EmptyStatement _ -> _ -> Jump.NONE;
      case LabeledStatement _ ->
          throw Names.refuse(
              node, "Calc has no labels; put an object in brackets, as in ({a: 1}),");
      case AstNode block when block.getClass() == Scope.class || block instanceof Block -> {
        Statement body = sequence(children(block));
        yield variables -> body.execute(variables.forBlock());
      }
      default -> throw Expressions.unsupported(node);
    };
  }

  private static List<AstNode> children(AstNode parent) {
    var children = new ArrayList<AstNode>();
    parent.forEach(child -> children.add((AstNode) child));
    return children;
  }

  /** Functions are declared first, wherever they stand. */
  private Statement sequence(List<AstNode> nodes) {
    List<Statement> statements =
        nodes.stream()
            .sorted(Comparator.comparing(node -> !(node instanceof FunctionNode)))
            .map(this::compile)
            .toList();
    return variables -> inTurn(statements, variables);
  }

  private static Ending inTurn(List<Statement> statements, Variables variables) {
    for (Statement statement : statements) {
      Ending ending = statement.execute(variables);
      if (ending != Jump.NONE) {
        return ending;
      }
    }
    return Jump.NONE;
  }

  private Statement expression(ExpressionStatement statement) {
    Expression expression = expressions.compile(statement.getExpression());
    return statement.getType() == Token.EXPR_RESULT
        ? bind((variables, value) -> variables.run.result = value, expression)
        : bind((_, _) -> {}, expression);
  }

  private static Statement bind(Binding target, Expression source) {
    return variables -> {
      target.bind(variables, source.evaluate(variables));
      return Jump.NONE;
    };
  }

  private Expression orUndefined(@Nullable AstNode node) {
    return node == null ? _ -> Nothing.UNDEFINED : expressions.compile(node);
  }

  private Statement declaration(VariableDeclaration declaration) {
    List<Statement> variables =
        declaration.getVariables().stream()
            .map(
                one ->
                    bind(
                        expressions.binding(one.getTarget(), declaration.getType()),
                        orUndefined(one.getInitializer())))
            .toList();
    return scope -> inTurn(variables, scope);
  }

  private Statement loop(
      @Nullable AstNode start,
      AstNode condition,
      @Nullable AstNode step,
      AstNode body,
      boolean atLeastOnce) {
    Statement first =
        start instanceof VariableDeclaration
            ? compile(start)
            : bind((_, _) -> {}, orUndefined(start));
    Expression goOn =
        condition instanceof EmptyExpression ? _ -> Value.of(true) : expressions.compile(condition);
    Expression next = orUndefined(step);
    Statement turn = compile(body);
    return outer -> {
      Variables variables = outer.forBlock();
      first.execute(variables);
      boolean running = atLeastOnce || goOn.evaluate(variables).isTruthy();
      while (running) {
        Ending ending = turn.execute(variables);
        if (ending == Jump.BREAK || ending instanceof Returned) {
          return afterBreak(ending);
        }
        next.evaluate(variables);
        running = goOn.evaluate(variables).isTruthy();
      }
      return Jump.NONE;
    };
  }

  private Statement each(ForInLoop loop) {
    Binding variable =
        loop.getIterator() instanceof VariableDeclaration declaration
            ? expressions.binding(
                declaration.getVariables().getFirst().getTarget(), declaration.getType())
            : expressions.binding(loop.getIterator(), Token.ASSIGN);
    Expression source = expressions.compile(loop.getIteratedObject());
    Statement turn = compile(loop.getBody());
    boolean overValues = loop.isForOf();
    return outer -> {
      Run run = outer.run;
      Value whole = source.evaluate(outer);
      for (Value value :
          overValues ? Members.elements(whole, run) : run.texts(Members.keys(whole, run)).list()) {
        Variables variables = outer.forBlock();
        variable.bind(variables, value);
        Ending ending = turn.execute(variables);
        if (ending == Jump.BREAK || ending instanceof Returned) {
          return afterBreak(ending);
        }
      }
      return Jump.NONE;
    };
  }

  private static Ending afterBreak(Ending ending) {
    return ending == Jump.BREAK ? Jump.NONE : ending;
  }

  private Statement choice(SwitchStatement node) {
    Expression subject = expressions.compile(node.getExpression());
    List<SwitchCase> cases = node.getCases();
    List<Expression> labels = cases.stream().map(one -> orUndefined(one.getExpression())).toList();
    List<Statement> bodies =
        cases.stream()
            .map(one -> sequence(requireNonNullElse(one.getStatements(), List.of())))
            .toList();
    int fallback =
        IntStream.range(0, cases.size())
            .filter(i -> cases.get(i).isDefault())
            .findAny()
            .orElse(cases.size());
    return variables -> {
      Value value = subject.evaluate(variables);
      variables.run.budget().scan(bodies.size());
      int entry =
          IntStream.range(0, labels.size())
              .filter(
                  i ->
                      i != fallback
                          && Operators.same(
                              value, labels.get(i).evaluate(variables), variables.run))
              .findFirst()
              .orElse(fallback);
      return afterBreak(inTurn(bodies.subList(entry, bodies.size()), variables.forBlock()));
    };
  }

  private Statement attempt(TryStatement node) {
    if (node.getFinallyBlock() != null || node.getCatchClauses().size() != 1) {
      throw Names.refuse(node, "Calc has try with one catch and no finally");
    }
    CatchClause clause = node.getCatchClauses().getFirst();
    Statement body = compile(node.getTryBlock());
    Binding error =
        clause.getVarName() == null
            ? (_, _) -> {}
            : expressions.binding(clause.getVarName(), Token.LET);
    Statement handler = compile(clause.getBody());
    return variables -> {
      try {
        return body.execute(variables);
      } catch (Budget.Exhausted e) {
        throw e;
      } catch (BadValue e) {
        variables.run.budget().spend(500);
        Variables inner = variables.forBlock();
        error.bind(
            inner, new Value.Fields(new LinkedHashMap<>(Map.of("message", Value.of(e.reason())))));
        return handler.execute(inner);
      }
    };
  }

  private Expression function(FunctionNode node) {
    if (node.isGenerator() || node.hasRestParameter() || node.getDefaultParams() != null) {
      throw Names.refuse(node, "Calc has no generators, rest parameters or default parameters");
    }
    Name own = node.getFunctionName();
    String name = own == null ? "" : names.declare(own);
    var parameters = new ArrayList<Binding>();
    var body = new ArrayList<Statement>();
    int levels =
        nesting.measure(
            () -> {
              node.getParams()
                  .forEach(parameter -> parameters.add(expressions.binding(parameter, Token.LET)));
              body.add(compile(node.getBody()));
            });
    return around -> {
      around.run.budget().allotItems(4);
      Variables captured = around.forBlock();
      Callable function =
          arguments -> {
            Variables variables = captured.forCall();
            for (int i = 0; i < parameters.size(); i++) {
              parameters.get(i).bind(variables, arguments.get(i));
            }
            return around.run.deeper(levels, () -> inTurn(body, variables))
                    instanceof Returned(Value value)
                ? value
                : Nothing.UNDEFINED;
          };
      captured.declare(name, function);
      return function;
    };
  }
}
