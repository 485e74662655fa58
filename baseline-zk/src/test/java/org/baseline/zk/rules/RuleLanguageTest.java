package org.baseline.zk.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.baseline.zk.record.Examples.decimal;
import static org.baseline.zk.record.Examples.field;
import static org.baseline.zk.record.Examples.json;
import static org.baseline.zk.record.Examples.list;
import static org.baseline.zk.record.Examples.model;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.baseline.zk.record.Model;
import org.baseline.zk.record.RecordCheck;
import org.baseline.zk.record.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RuleLanguageTest {
  private static final Model MODEL =
      model(
          field("n", "integer"),
          field("rate", "decimal"),
          field("name", "string"),
          field("day", "date"),
          field("at", "datetime"),
          field("shape", "geometry"),
          list("lines", 200, field("n", "integer"), decimal("price", 2)));
  private static final Scope SCOPE =
      new Scope(
          List.of(
              new Scope.Step("1st Order", MODEL),
              new Scope.Step("a b", MODEL),
              new Scope.Step("A-B", MODEL),
              new Scope.Step("own", MODEL)),
          false);
  private static final Row RECORD =
      new RecordCheck(
              MODEL,
              MODEL,
              json(
                  """
                  {'shape': [], 'n': 9007199254740993, 'rate': 0.1, 'name': 'Münster', 'day': '2026-01-31',
                   'at': '2026-01-31T01:00:00.5+01:00',
                   'lines': [{'n': 2, 'price': 0.1}, {'n': -1, 'price': 9.80}]}
                  """))
          .values();

  @ParameterizedTest
  @ValueSource(
      strings = {
        "rate + 0.2 == 0.3",
        "rate < 0.10000000000000000000001 && rate > 0.09999999999999999999999",
        "n == 9007199254740993.0 && n != 9007199254740992.0",
        "'😀' != name && rate == .1 && rate == 1e-1 && rate == 0.01E+1",
        "rate == -  // the sign, then 9.9\n -0.1 && 1 -0.9 == rate",
        "n < 1e25 && n > -9223372036854775808 && 0x10 == 16",
        "lines.map(l, l.n * l.price).sum() == -9.6 && lines.size() == 2",
        "lines.exists(n, lines.all(n, n.price > 0) && n.n == -1)",
        "lines.map(l, l.n * rate * (1 - rate) * (1 + rate)).sum() == 0.099",
        "at - day == duration('500ms') && day + duration('23h59m60s') > at",
        "day == timestamp('2026-01-30T19:00:00-05:00')",
        "name in ['M\\u00fcnster', r'x'] && !(name in [])",
        "steps.`1st_order`.n == n"
      })
  void ruleHoldsExactly(String rule) {
    assertThat(broken(rule)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '~',
      textBlock =
          """
          name == 'x' || rate > 1     # name = "Münster", rate = 0.1
          at < day                    # at = 2026-01-31T00:00:00.500Z, day = 2026-01-31
          lines.all(l, l.n > rate)    # rate = 0.1, lines[1].n = -1
          !lines.exists(l, l.n < 0)   # lines[1].n = -1
          size(lines) > 2             # size(lines) = 2
          lines.map(l, l.n).sum() > 1 # the sum over lines = 1
          """)
  void brokenRuleShowsTheValuesThatBrokeIt(String rule, String values) {
    assertThat(broken(rule)).hasValue(new BrokenRule(rule, rule + " does not hold: " + values));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '~',
      textBlock =
          """
          ~ ~                                 #  1 # the rule is empty
          n >                                 #  4 # not valid CEL
          n = 1                               #  3 # not valid CEL
          n < 9223372036854775808             #  5 # not valid CEL
          n + 1                               #  3 # expected true or false, but this is a number
          '😀' == name && totl > 0            # 16 # no field totl; the fields are n, rate, name, day
          lines.all(l, l.qty > 0)             # 15 # lines has no field qty; the fields are n, price
          lines.all(l, l > 0)                 # 14 # l is not a value: write l.<field>
          lines.all(l.n, true)                # 12 # expected a name for the item
          lines.all(l)                        # 10 # wrong number of arguments
          lines.all(l, true) && l.n > 0       # 23 # this record has no field l
          lines.n > 0                         #  6 # lines is a list
          lines == lines                      #  1 # lines is a list
          lines[0].n > 0                      #  9 # only a record or a list's item has fields
          lines[0] > 0                        #  6 # indexing is not supported
          lines.sum() > 0                     # 10 # sum() must follow map
          lines.map(l, l.n) == 1              # 10 # must be followed by .sum()
          lines.map(l, name).sum() > 0        # 14 # expected a number or a duration
          size(lines.filter(l, true)) > 0     # 18 # filter is not supported: write lines.map
          size(name) > 0                      #  6 # name is not a list
          n in lines                          #  6 # search a field with exists
          [1] == [1]                          #  1 # a list literal can only follow
          n in [1, 'a']                       #  3 # cannot compare a number and a string
          shape == 1                          #  1 # shape has the type geometry
          n / 2 > 1                           #  3 # division is not exact
          n % 2 == 1                          #  3 # % is not supported
          has(n.x)                            #  4 # has is not supported
          name.startsWith('A')                # 16 # startsWith is not supported
          name < 'b'                          #  6 # a string has no order
          name + 'a' == name                  #  6 # cannot add a string and a string
          name != null                        #  9 # null is not supported
          n > 1u                              #  5 # without the u
          {'a': 1} == 1                       #  1 # maps and messages are not supported
          !!n                                 #  3 # expected true or false
          (true ? 1 : 'a') == 1               #  7 # cannot choose between a number and a string
          day < '2026-01-31'                  #  5 # write times as timestamp(
          day + day > day                     #  5 # cannot add a timestamp and a timestamp
          day + duration('3d') > day          # 16 # in h, m, s, ms, us or ns
          day < timestamp('2026-01-31')       # 17 # timestamp() takes a literal
          day < timestamp(name)               # 17 # timestamp() takes a literal
          previous.n > 0                      #  1 # only in a step that is repeatable
          steps.own.n > 0                     #  6 # no earlier step is named own; the earlier steps are
          steps.a_b.n > 0                     #  6 # two earlier steps are both steps.a_b
          steps > 0                           #  1 # write steps.<step>.<field>
          n * n * n * n * n > 0               # 11 # this could need 254 bits
          n * n * n > 1e-30                   # 11 # bits and a circuit holds 253
          n < 1e999999999                     #  5 # exponent is too large
          n < 1e999                           #  5 # bits and a circuit holds 253
          n < 1e-999                          #  5 # more than 75 decimals
          lines.all(a, lines.all(b, lines.all(c, true))) # 40 # more than 1000000 operations
          """)
  void ruleOutsideTheLanguageIsRefusedWithItsColumn(String rule, int column, String reason) {
    assertThatExceptionOfType(RuleException.class)
        .isThrownBy(() -> new Rule(rule, SCOPE))
        .withMessageStartingWith("column " + column + ": ")
        .withMessageContaining(reason)
        .returns(column, RuleException::column)
        .returns(rule, RuleException::expression)
        .returns(3, RuleException::step);
  }

  @Test
  void ruleThatIsTooLongOrTooDeepIsRefused() {
    List<String> rules =
        List.of(
            "name == '" + "x".repeat(5_000) + "'",
            "(".repeat(2_000) + "true" + ")".repeat(2_000),
            "!".repeat(4_000) + "true",
            "n" + "+n".repeat(2_000) + " > 0",
            "n" + ".n".repeat(2_000) + " > 0");

    for (String rule : rules) {
      assertThatExceptionOfType(RuleException.class).isThrownBy(() -> new Rule(rule, SCOPE));
    }
    assertThat(broken("n > 0" + " && n > 0".repeat(400))).isEmpty();
  }

  @Test
  void mangledRuleIsEitherUnderstoodOrRefusedAtAColumnWithinIt() {
    Random random = new Random(1);
    String sound =
        "lines.all(l, l.n in [1, -2.5e1] ? at - duration('1h') < day : !(size(lines) * .5 > n))";
    String noise = "()[]{}.,'\"`\\?:!-+*<=&|e0 \n\t😀";
    for (int i = 0; i < 1_000; i++) {
      StringBuilder rule = new StringBuilder(sound);
      for (int edits = 1 + random.nextInt(2); edits > 0; edits--) {
        int at = random.nextInt(rule.length());
        rule.replace(at, at + random.nextInt(4), "" + noise.charAt(random.nextInt(noise.length())));
      }
      try {
        assertThat(new Rule(rule.toString(), SCOPE).operations()).isPositive();
      } catch (RuleException e) {
        assertThat(e.column()).as(rule.toString()).isBetween(1, rule.length() + 1);
      }
    }
  }

  private static Optional<BrokenRule> broken(String rule) {
    return new Rule(rule, SCOPE).brokenBy(new Records<>(RECORD, _ -> RECORD));
  }
}
