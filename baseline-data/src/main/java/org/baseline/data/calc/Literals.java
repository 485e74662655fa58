package org.baseline.data.calc;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.Supplier;
import org.baseline.data.calc.Expressions.Expression;
import org.baseline.data.calc.Value.Fields;
import org.baseline.data.calc.Value.Nothing;
import org.baseline.data.value.BadValue;
import org.baseline.data.value.Budget;
import org.baseline.data.value.Decimals;
import org.mozilla.javascript.Token;
import org.mozilla.javascript.ast.AbstractObjectProperty;
import org.mozilla.javascript.ast.ArrayLiteral;
import org.mozilla.javascript.ast.AstNode;
import org.mozilla.javascript.ast.BigIntLiteral;
import org.mozilla.javascript.ast.ComputedPropertyKey;
import org.mozilla.javascript.ast.EmptyExpression;
import org.mozilla.javascript.ast.KeywordLiteral;
import org.mozilla.javascript.ast.Name;
import org.mozilla.javascript.ast.NumberLiteral;
import org.mozilla.javascript.ast.ObjectLiteral;
import org.mozilla.javascript.ast.ObjectProperty;
import org.mozilla.javascript.ast.RegExpLiteral;
import org.mozilla.javascript.ast.Spread;
import org.mozilla.javascript.ast.SpreadObjectProperty;
import org.mozilla.javascript.ast.StringLiteral;
import org.mozilla.javascript.ast.TemplateCharacters;
import org.mozilla.javascript.ast.TemplateLiteral;

/** Compiles the expressions that spell a value out. */
final class Literals {
  private final Names names;
  private final Function<AstNode, Expression> compiler;
  private final Budget patterns = new Budget();

  Literals(Names names, Function<AstNode, Expression> compiler) {
    this.names = names;
    this.compiler = compiler;
  }

  Expression compile(AstNode node) {
    return switch (node) {
      case NumberLiteral number -> constant(node, () -> number(number.getValue()));
      case BigIntLiteral number ->
          constant(node, () -> Exact.of(new BigDecimal(number.getBigInt())));
      case RegExpLiteral regex ->
          constant(
              node,
              () ->
                  Globals.search(
                      regex.getValue(), requireNonNullElse(regex.getFlags(), ""), patterns));
      case KeywordLiteral _ -> constant(node, () -> keyword(node.getType()));
      case EmptyExpression _ -> _ -> Nothing.UNDEFINED;
      case StringLiteral string -> names.interpolate(string.getValue());
      case TemplateCharacters characters -> names.interpolate(characters.getValue());
      case TemplateLiteral template -> {
        Expression parts = array(template.getElements());
        yield variables ->
            Value.of(variables.run.join((Value.Items) parts.evaluate(variables), ""));
      }
      case ArrayLiteral array -> array(array.getElements());
      case ObjectLiteral object -> object(object);
      default -> throw Expressions.unsupported(node);
    };
  }

  Expression key(ObjectProperty property) {
    if (property.isGetterMethod() || property.isSetterMethod()) {
      throw Expressions.unsupported(property);
    }
    return switch (property.getKey()) {
      case Name name -> _ -> Value.of(name.getIdentifier());
      case ComputedPropertyKey computed -> compiler.apply(computed.getExpression());
      case AstNode literal -> compiler.apply(literal);
    };
  }

  private static Expression constant(AstNode node, Supplier<Value> reading) {
    try {
      Value value = reading.get();
      return _ -> value;
    } catch (BadValue e) {
      throw Names.refuse(node, e.reason());
    }
  }

  /** From the digits as they were written: the parser's own value is a double. */
  private static Value number(String written) {
    String digits = written.replace("_", "").toLowerCase(Locale.ROOT);
    int radix =
        digits.startsWith("0x")
            ? 16
            : digits.startsWith("0o") ? 8 : digits.startsWith("0b") ? 2 : 10;
    if (radix != 10) {
      return Exact.of(new BigDecimal(new BigInteger(digits.substring(2), radix)));
    }
    if (digits.matches("0\\d+")) {
      throw BadValue.of(written, "has a leading zero; drop it, or quote the digits");
    }
    return Exact.of(
        Decimals.parse(digits).orElseThrow(() -> BadValue.of(written, "has too many digits")));
  }

  private static Value keyword(int token) {
    return switch (token) {
      case Token.TRUE, Token.FALSE -> Value.of(token == Token.TRUE);
      case Token.NULL -> Nothing.NULL;
      case Token.UNDEFINED -> Nothing.UNDEFINED;
      default -> throw new BadValue(Token.keywordToName(token) + " is not defined in Calc");
    };
  }

  private Expression array(List<AstNode> elements) {
    List<Expression> parts =
        elements.stream()
            .map(
                element ->
                    compiler.apply(
                        element instanceof Spread spread ? spread.getExpression() : element))
            .toList();
    List<Boolean> spread = elements.stream().map(Spread.class::isInstance).toList();
    return variables -> {
      var list = new ArrayList<Value>();
      for (int i = 0; i < parts.size(); i++) {
        Value part = parts.get(i).evaluate(variables);
        list.addAll(spread.get(i) ? Members.elements(part, variables.run) : List.of(part));
      }
      return variables.run.items(list);
    };
  }

  private Expression object(ObjectLiteral literal) {
    List<Expressions.Binding> properties =
        literal.getElements().stream().map(this::property).toList();
    return variables -> {
      variables.run.budget().allotItems(2);
      var object = new Fields(new LinkedHashMap<>());
      properties.forEach(property -> property.bind(variables, object));
      return object;
    };
  }

  private Expressions.Binding property(AbstractObjectProperty element) {
    if (element instanceof ObjectProperty property) {
      Expression key = key(property);
      Expression value = compiler.apply(property.getValue());
      return (variables, object) ->
          Members.set(object, key.evaluate(variables), value.evaluate(variables), variables.run);
    }
    Expression spread =
        compiler.apply(((SpreadObjectProperty) element).getSpreadNode().getExpression());
    return (variables, object) -> {
      Value source = spread.evaluate(variables);
      for (String name : Members.keys(source, variables.run)) {
        Members.set(
            object,
            Value.of(name),
            Members.get(source, Value.of(name), variables.run),
            variables.run);
      }
    };
  }
}
