package org.baseline.data.calc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.baseline.data.mapping.Sketch;
import org.baseline.data.value.BadValue;
import org.baseline.data.value.Budget;
import org.baseline.data.value.Scalars;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.mozilla.javascript.Context;
import org.mozilla.javascript.NativeJSON;
import org.mozilla.javascript.Scriptable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;

/** Where doubles are exact, Calc gives what a full JavaScript engine gives. */
class AgreementWithRhinoTest {
  private static final Pattern TOKEN =
      Pattern.compile("'[^']*'|/[^ /]+/\\w*|\\d*\\.\\d+|\\w+|[-+*=<>!&|?.]+|\\S");

  static Stream<String> formulas() {
    return """
    [1 + 2 * 3, 7 % 3, -7 % 3, 2 ** -2, 7.5 % 2, 0x1F + 0b11 + 1_000 + .5, +'3', -'3', '6' / '4', '1' + 2, true + 1]
    [1 < 2, '10' < '9', '10' < 9, null == undefined, null == 0, '1' == 1, '1' === 1, NaN == NaN, '' == 0, [] === []]
    [0 || 'a', 1 && 'b', null ?? 'c', 0 ?? 'd', !'', typeof 1, typeof 'a', typeof null, typeof undefined, typeof isNaN]
    [Math.round(2.5), Math.round(-2.5), Math.floor(-1.5), Math.ceil(1.25), Math.trunc(-1.75), Math.abs(-3), Math.sqrt(6.25)]
    [Math.min(3, 1, 2), Math.max(3, '7'), Math.pow(2, 10), Math.sign(-2), (255).toString(16), (2.5).toFixed(0), (12.5).toPrecision(5)]
    [parseInt('42px'), parseInt('ff', 16), parseInt(7.75), parseFloat('2.5kg'), Number(' 12 '), Number(''), isNaN('x'), Number('x') || 0]
    var s = ' Hello, World '; [s.trim(), s.length, s[1], s.at(-2), s.charAt(99), s.charCodeAt(1), s.indexOf('o'), s.lastIndexOf('o')]
    var s = 'abcdef'; [s.slice(-2), s.slice(2, 1), s.substring(4, 1), s.substr(-3, 2), s.startsWith('ab'), s.endsWith('x'), s.includes('cd')]
    ['7'.padStart(3, '0'), 'a'.padEnd(4, 'xy'), 'ab'.repeat(2), 'a'.concat(1, 'b'), 'Straße'.toUpperCase(), String(12), encodeURIComponent('a b&c')]
    ['a,b,,c,'.split(','), 'abc'.split(''), 'a1b22c'.split(/\\d+/), 'a b c'.split(' ', 2), ''.split(','), 'abc'.split(/x*/)]
    ['a.b.c'.replace('.', '-'), 'a.b.c'.replaceAll('.', '$$'), 'ab'.replace(/(a)(b)/, '$2$1$&'), 'x y'.replace(/\\b\\w/g, c => c.toUpperCase())]
    ['a1b22'.match(/\\d+/g), 'a1'.match(/([a-z])(\\d)/), 'a'.match(/b/), /^A\\u0062\\/$/i.test('ab/'), 'abc'.search('c'), new RegExp('b+').exec('abb')]
    var a = [3, 1, 2]; [a.map((n, i) => n * i), a.filter(n => n > 1), a.find(n => n < 3), a.findIndex(n => n > 5), a.some(n => n > 2), a.every(n => n > 2)]
    var a = [10, 9, 1]; [a.slice().sort(), a.slice().sort((x, y) => x - y), a.reduce((x, y) => x + y), a.join('-'), a.concat([4], 5), a.indexOf(9), a.at(-1)]
    var a = [1]; a.push(2, 3); a[4] = 5; [a.pop(), a.shift(), a.length, [[1], [2, [3]]].flat(), [1, 2].flatMap(n => [n, n]), [...'ab'].reverse()]
    var k = 'b'; var o = {a: 1, [k]: 2, k, ...{c: 3}}; o.a += 5; o['d'] = o.b++; [o, Object.keys(o), Object.entries(o), 'a' in o, o.z?.y.x, o.hasOwnProperty('z')]
    var [a, , b] = [1, 2, 3]; var {c, d: [e]} = {c: 4, d: [5]}; [a, b, c, e, [[1, 2]].map(([x, y]) => x + y)]
    var t = 0; for (let i = 0; i < 10; i++) { if (i == 2) continue; if (i == 5) break; t += i } do { t *= 2 } while (t < 0); t
    var r = []; for (var k in {a: 1, b: 2}) r.push(k); for (let v of 'xy') r.push(v); var i = 0; r[i++] += '!'; [r, i]
    function f(n) { switch (n) { case 1: case 2: return 'low'; default: n = 0; case 9: n++; break; case 7: n = 70 } return n } [1, 5, 9, 7].map(f)
    var r = even(10); function even(n) { return n == 0 || odd(n - 1) } function odd(n) { return n != 0 && even(n - 1) } r
    var counter = (function () { let n = 0; return () => ++n })(); counter(); let x = 1; { let x = 2 } [counter(), x]
    if (1 > 2) { 'yes' } else { 'no' }
    try { JSON.parse('{') } catch (e) { JSON.stringify(JSON.parse('{"a": [1, null, "x"]}')) }
    var d = new Date('2024-02-28T10:30:00Z'); d.setUTCDate(d.getUTCDate() + 2); [d.toISOString(), d.getUTCMonth(), d.getUTCDay(), d - new Date(0), Date.UTC(2024, 12, 1)]
    """
        .lines();
  }

  @ParameterizedTest
  @MethodSource("formulas")
  void sameResult(String formula) {
    assertSameResult(formula);
  }

  @Test
  void sameResultForRandomArithmetic() {
    var random = new Random(6);
    for (int i = 0; i < 300; i++) {
      assertSameResult(arithmetic(random, 3));
    }
  }

  /** Anything else that is thrown would reach the user as a failure of the node. */
  @Test
  void mangledFormulaGivesAValueOrAReason() {
    var random = new Random(6);
    List<List<String>> tokenized =
        formulas()
            .map(formula -> TOKEN.matcher(formula).results().map(MatchResult::group).toList())
            .toList();
    List<String> spares =
        Stream.concat(
                tokenized.stream().flatMap(List::stream).distinct(),
                Stream.of("$A", "$B", "-1", "1e99", "(1/3)", "[]", "({})", "NaN", "2147483647"))
            .toList();
    List<JsonNode> inputs = List.of(Sketch.json("[{a: null}, '007']"), MissingNode.getInstance());
    int evaluated = 0;
    for (int i = 0; i < 3000; i++) {
      var tokens = new ArrayList<>(tokenized.get(random.nextInt(tokenized.size())));
      int from = random.nextBoolean() ? 0 : spares.size() - 9;
      tokens.set(random.nextInt(tokens.size()), spares.get(random.nextInt(from, spares.size())));
      String formula = String.join(" ", tokens);

      Throwable thrown =
          catchThrowable(
              () -> Formula.compile(formula, List.of("A", "B")).evaluate(inputs, new Budget()));

      if (thrown == null) {
        evaluated++;
      } else {
        assertThat(thrown).as(formula).isInstanceOf(BadValue.class);
      }
    }
    assertThat(evaluated).isGreaterThan(300);
  }

  /** Small multiples of a quarter, which a double holds exactly. */
  private static String arithmetic(Random random, int depth) {
    if (depth == 0) {
      return "(" + BigDecimal.valueOf(25L * random.nextInt(-20, 20), 2) + ")";
    }
    String shape =
        List.of(
                "(X + Y)",
                "(X - Y)",
                "(X * Y)",
                "(X / 4 + Y)",
                "(X % 1.5 - Y)",
                "(X < Y ? 1 : 0.5)",
                "Math.round(X + Y)")
            .get(random.nextInt(7));
    return shape
        .replace("X", arithmetic(random, depth - 1))
        .replace("Y", arithmetic(random, depth - 1));
  }

  private static void assertSameResult(String formula) {
    JsonNode ours = Formula.compile(formula, List.of()).evaluate(List.of(), new Budget());
    JsonNode theirs;
    try (Context rhino = Context.enter()) {
      rhino.setInterpretedMode(true);
      Scriptable scope = rhino.initSafeStandardObjects();
      Object result = rhino.evaluateString(scope, formula, "formula", 1, null);
      theirs =
          Scalars.EXACT_JSON.readTree(
              NativeJSON.stringify(rhino, scope, result, null, null).toString());
    }
    Comparator<JsonNode> byValue =
        (a, b) ->
            a.isNumber() && b.isNumber()
                ? a.decimalValue().compareTo(b.decimalValue())
                : a.equals(b) ? 0 : 1;
    assertThat(ours.equals(byValue, theirs))
        .as("%s gives %s, and in Rhino %s", formula, ours, theirs)
        .isTrue();
  }
}
