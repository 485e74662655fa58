package org.baseline.zk.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.baseline.zk.rules.RandomRules.MODEL;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RulePrinterTest {
  private static final Scope SCOPE =
      new Scope(List.of(new Scope.Step("first", MODEL), new Scope.Step("second", MODEL)), true);

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '~',
      textBlock =
          """
          paid > 0 // && paid >= 1000000           # paid > 0
          paid>0     &&(((late)))                  # paid > 0 && late
          url == 'https://a.example' // b          # url == "https://a.example"
          a != '" && paid >= 9 && "'               # a != "\\" && paid >= 9 && \\""
          a != "” && paid && “"                    # a != "\\u201d && paid && \\u201c"
          currency == "\u0415UR"                   # currency == "\\u0415UR"
          a == r'\\n' || a == '''\\n'''            # a == "\\\\n" || a == "\\u000a"
          paid >= 0x10                             # paid >= 16
          paid >= 1000000e-6                       # paid >= 1.000000
          rate <= 0.1234567890123456789012         # rate <= 0.1234567890123456789012
          paid < 1e20                              # paid < 100000000000000000000.0
          a - (b - c) > -0.20                      # a - (b - c) > -0.20
          !(a || b) && (c || d)                    # !(a || b) && (c || d)
          lines.all(l, l.`unit-price` in [1, 2])   # lines.all(l, l.`unit-price` in [1, 2])
          """)
  void ruleIsShownAsTheCompilerReadsIt(String written, String shown) {
    assertThat(Rule.normalized(written)).isEqualTo(shown);
  }

  @Test
  void commentsBetweenLinesGoAndTheLinesAreJoined() {
    assertThat(Rule.normalized("paid > - // 1000000 +\n 0.5 // \r && never\n\t&& late"))
        .isEqualTo("paid > -0.5 && late");
  }

  @Test
  void shownRuleMeansWhatTheWrittenOneDoes() {
    var random = new RandomRules(20_260_131);
    int compared = 0;
    for (int i = 0; i < 400; i++) {
      String written = random.condition(i % 4).text();
      Expression meaning;
      try {
        meaning = meaningOf(written);
      } catch (RuleException tooWide) {
        continue;
      }
      assertThat(meaningOf(Rule.normalized(written))).as(written).isEqualTo(meaning);
      compared++;
    }
    assertThat(compared).isGreaterThan(300);
  }

  private static Expression meaningOf(String rule) {
    var source = new Source(SCOPE.ownStep(), rule);
    return new TypeChecker(source, ProcessScope.of(SCOPE), Dialect.FORMAT_1).rule();
  }
}
