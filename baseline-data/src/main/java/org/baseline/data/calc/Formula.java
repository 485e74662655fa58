package org.baseline.data.calc;

import java.util.List;
import java.util.regex.Pattern;
import org.baseline.data.value.BadValue;
import org.baseline.data.value.Budget;
import org.mozilla.javascript.CompilerEnvirons;
import org.mozilla.javascript.EvaluatorException;
import org.mozilla.javascript.Parser;
import org.mozilla.javascript.ast.AstRoot;
import tools.jackson.databind.JsonNode;

/** A compiled Calc formula. It keeps nothing between evaluations, so threads may share it. */
public final class Formula {
  private static final int MAX_LENGTH = 10_000;
  private static final Pattern CONST_IN_FOR = Pattern.compile("(\\bfor\\s*\\(\\s*)const\\b");

  private final Statements.Statement body;

  private Formula(Statements.Statement body) {
    this.body = body;
  }

  /**
   * Each input is known in the formula by its name after a dollar sign.
   *
   * @throws BadValue with the line and column, if the formula is not JavaScript that Calc knows
   */
  public static Formula compile(String source, List<String> inputs) {
    if (source.length() > MAX_LENGTH) {
      throw new BadValue("a formula may have at most " + MAX_LENGTH + " characters");
    }
    var names = new Names(inputs);
    Statements.Statement body = new Statements(names).program(parse(source));
    names.requireAllKnown();
    return new Formula(body);
  }

  /** Takes the inputs in the order of their names. An undefined result is a missing node. */
  public JsonNode evaluate(List<JsonNode> inputs, Budget budget) {
    var run = new Run(inputs, budget);
    body.execute(new Variables(run));
    return run.toJson(run.result);
  }

  private static AstRoot parse(String source) {
    var options = new CompilerEnvirons();
    options.setLanguageVersion(org.mozilla.javascript.Context.VERSION_ECMASCRIPT);
    options.setXmlAvailable(false);
    String text = source;
    while (true) {
      try {
        return new Parser(options).parse(text, "formula", 1);
      } catch (EvaluatorException e) {
        String mended = withLetForConst(text, e);
        if (mended.equals(text)) {
          throw new BadValue(
              "%s at line %d, column %d".formatted(e.details(), e.lineNumber(), e.columnNumber()));
        }
        text = mended;
      }
    }
  }

  /** Rhino stops at {@code for (const}. Only that spot changes, never such words in a string. */
  private static String withLetForConst(String text, EvaluatorException stop) {
    int lineStart = 0;
    for (int line = 1; line < stop.lineNumber(); line++) {
      lineStart = text.indexOf('\n', lineStart) + 1;
    }
    int at = lineStart + stop.columnNumber();
    return CONST_IN_FOR
        .matcher(text)
        .replaceAll(found -> at >= found.end(1) && at <= found.end() + 1 ? "$1let  " : "$0");
  }
}
