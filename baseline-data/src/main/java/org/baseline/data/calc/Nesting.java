package org.baseline.data.calc;

import java.util.function.Supplier;
import org.mozilla.javascript.ast.AstNode;

/** Measures how deep a formula nests, which is how much stack its evaluation takes. */
final class Nesting {
  private static final int MAX_LEVELS = 150;

  /** What a call adds, allowing for a built-in such as map between the caller and the function. */
  private static final int LEVELS_OF_A_CALL = 6;

  private int level;
  private int deepest;

  <T> T enter(AstNode node, Supplier<T> compile) {
    if (++level > MAX_LEVELS) {
      throw Names.refuse(node, "the formula nests more than " + MAX_LEVELS + " levels deep");
    }
    deepest = Math.max(deepest, level);
    T compiled = compile.get();
    level--;
    return compiled;
  }

  /** The levels that a call of the function compiled within takes. */
  int measure(Runnable compileFunction) {
    int outside = deepest;
    deepest = level;
    compileFunction.run();
    int levels = deepest - level + LEVELS_OF_A_CALL;
    deepest = outside;
    return levels;
  }
}
