package org.baseline.data.calc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.baseline.data.mapping.Sketch.json;

import java.util.List;
import java.util.Map;
import org.baseline.data.value.BadValue;
import org.baseline.data.value.Budget;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class FormulaTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '~',
      textBlock =
          """
          $A + $B                         # 0.1              # 0.2    # 0.3
          $A + $B                         # '0.1'            # '0.2'  # 0.3
          '$A' + '$B'                     # 0.10             # 2      # "0.102"
          $A + 1                          # 9007199254740992 # null   # 9007199254740993
          $A == 9007199254740992          # 9007199254740993 # null   # false
          2 ** 64 + 10n                   # null             # null   # 18446744073709551626
          35 * $A * (1 - $B)              # 42.40            # 0.15   # 1261.4000
          1 / 3 * 3                       # null             # null   # 1
          $A / $B                         # 10.00            # -4     # -2.50
          round($A / $B, 2)               # 2                # 3      # 0.67
          $A.toFixed(2)                   # '1.005'          # null   # "1.01"
          Math.round($A * 100) / 100      # 1.005            # null   # 1.01
          sum($A.map(l => l.n * l.p))     # [{n: 3, p: '0.1'}, {n: 1, p: 0.2}] # null # 0.5
          '$A'.toUpperCase()              # "O'Brien"        # null   # "O'BRIEN"
          $A + ' ' + $B                   # "O'Brien"        # null   # "O'Brien "
          '$A'                            # "'; throw 1; '"  # null   # "'; throw 1; '"
          $A                              # 'while(true){}'  # null   # "while(true){}"
          '$A-$B'                         # '$B'             # 'x'    # "$B-x"
          `${$A * 2} of $B`               # 2                # '01'   # "4 of 01"
          ['DE-' + $A, $B || 'none']      # '01307'          # '007'  # ["DE-01307","007"]
          [$A + $B, +$B, $B == 7]         # '000010'         # '007'  # [17,7,true]
          $A.slice(0, 2)                  # '01307'          # null   # "01"
          '$A' === '' ? 'none' : $A       # null             # null   # "none"
          $A?.trim().length ?? $A + $B    # null             # 5      # 5
          $A ? 1 : 0                      # 'false'          # null   # 0
          let t = 0; for (const n of $A) t += n; t + 'for (const' # [1, 2] # null # "3for (const"
          $A.constructor ?? $B.getClass   # {}               # 'x'    # ~~
          """)
  void inputsAreBoundAndNumbersAreExact(String formula, String a, String b, String expected) {
    assertThat(evaluate(formula, json(a), json(b))).hasToString(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '~',
      textBlock =
          """
          10 / 3                                              # 3.3333333... has no exact decimal form
          1 / 0                                               # division by zero
          '1,5' * 2                                           # "1,5" is not a number
          'total ' + 'x' * 2                                  # "x" is not a number
          throw new Error('no such unit')                     # no such unit
          new Date()                                          # no clock
          java.lang.System.exit(0)                            # java is not defined in Calc at line 1, column 1
          Packages.java.io.File                               # Packages is not defined
          eval('1')                                           # eval is not defined
          this.constructor                                    # this is not defined
          ''.getClass()                                       # has no method "getClass"
          (() => 1).constructor('return 1')()                 # has no method "constructor"
          Math.random()                                       # Math.random is not defined
          1 << 2                                              # Calc does not have <<
          while (true) {}                                     # time limit
          for (;;);                                           # time limit
          for (;;) try { for (;;); } catch (e) {}             # time limit
          function f(n) { return n ? f(n-1) + f(n-1) : 1 } f(40) # time limit
          let s = 'xyz'; for (;;) s += s                      # memory limit
          'x'.repeat(2e9)                                     # memory limit
          ''.padEnd(1e12)                                     # memory limit
          new Array(1e9).fill(0)                              # memory limit
          const a = []; a[999999999] = 1                      # memory limit
          let a = [1]; for (;;) a = [...a, ...a]              # memory limit
          let a = [1]; for (let i = 0; i < 60; i++) a = [a, a]; a # memory limit
          const s = 'x'.repeat(1e6); Array(1e4).fill(s)       # memory limit
          JSON.stringify('\\0'.repeat(3e6))                   # memory limit
          let f = () => 0; for (;;) { const g = f; f = () => g } # limit
          'a'.repeat(1e5).replace(/a*b|a/g, '')               # time limit
          'a'.repeat(1e6).indexOf('a'.repeat(1e5) + 'b')      # time limit
          'ß'.repeat(1e6).toUpperCase()                       # time limit
          /((a{999}){999}){999}/                              # too large
          new RegExp('(a{999}){999}')                         # too large
          let n = 7; for (;;) n *= n                          # more than 200 digits
          9 ** 9 ** 9                                         # exponent
          function f() { return f() } f()                     # nested too deeply
          function f() { return [1].map(f) } f()              # nested too deeply
          const a = []; a.push(a); a                          # nested too deeply
          """)
  void whatCannotBeDoneExactlyAndWithinLimitsIsRefused(String formula, String reason) {
    assertThatThrownBy(() -> evaluate(formula, json("1"), json("2")))
        .isInstanceOf(BadValue.class)
        .hasMessageContaining(reason);
  }

  @ParameterizedTest
  @ValueSource(strings = {"(", "[", "-", "{", "1+", "a=>"})
  void formulaNestedWithoutEndIsRefused(String opening) {
    String closing = Map.of("(", ")", "[", "]", "{", "}").getOrDefault(opening, "");

    assertThatThrownBy(
            () ->
                Formula.compile(
                    (opening + " ").repeat(2400) + "1" + closing.repeat(2400), List.of()))
        .isInstanceOf(BadValue.class);
  }

  @Test
  void nothingCarriesOverFromOneRowToTheNext() {
    Formula counter = Formula.compile("n = (n ?? 0) + 1", List.of());
    counter.evaluate(List.of(), new Budget());

    assertThat(counter.evaluate(List.of(), new Budget())).hasToString("1");
  }

  private static JsonNode evaluate(String formula, JsonNode a, JsonNode b) {
    return Formula.compile(formula, List.of("A", "B")).evaluate(List.of(a, b), new Budget());
  }
}
