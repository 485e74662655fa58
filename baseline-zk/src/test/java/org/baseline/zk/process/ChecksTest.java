package org.baseline.zk.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.baseline.zk.process.Steps.process;
import static org.baseline.zk.process.Steps.step;
import static org.baseline.zk.process.Steps.text;

import java.util.List;
import org.baseline.zk.rules.Breach;
import org.baseline.zk.step.Judgement;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Rules that are evaluated in the clear alone. */
class ChecksTest {
  private static final String RECORD = "{'iban': ' DE89 3704 ', 'name': 'Käse 😀!'}";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "iban.matches('[0-9]{4}') && !iban.matches('^[0-9]{4}$')",
        "iban.contains('89') && iban.trim().startsWith('DE') && name.endsWith('!')",
        "name.upperAscii() == 'KäSE 😀!' && name.lowerAscii() == 'käse 😀!'",
        "iban.replace(' ', '') == 'DE893704'",
        "size(name) == 7 && name.size() == 7",
        "name.substring(5) == '😀!' && name.substring(1, 3) == 'äs'",
        "name.charAt(6) == '!' && name.charAt(7) == ''",
        "name.indexOf('!') == 6 && name.indexOf('?') == -1 && iban.lastIndexOf(' ') == 10",
        "name + '?' == 'Käse 😀!?'",
        "name < 'L' && '😀' > '\\uFFFD'"
      })
  void functionsOnStringsCountInCodePoints(String check) {
    assertThat(judged(payee().check(check)).breaches()).isEmpty();
    assertThat(judged(payee().check("!(" + check + ")")).breaches()).hasSize(1);
  }

  @Test
  void aStringThatIsTooShortOrGrowsTooLongBreaksTheCheck() {
    String tooLong = "name" + ".replace('', name)".repeat(8) + " != ''";

    assertThat(judged(payee().check("name.substring(8) == ''").check(tooLong)).breaches())
        .extracting(breach -> breach.message().substring(breach.message().indexOf("Here")))
        .containsExactly(
            "Here: a string of 7 characters has none from 8 to 7",
            "Here: it makes a string of more than 1048576 characters");
  }

  @Test
  void aCheckCostsNoConstraint() {
    assertThat(compiled(payee().check("iban != name")).system(0).digest())
        .isEqualTo(compiled(payee()).system(0).digest());
  }

  @Test
  void aFinalityRequirementHoldsARecordBackAndDoesNotRefuseIt() {
    Judgement judgement = judged(payee().finalIf("iban.startsWith('DE')"));

    assertThat(judgement.breaches()).isEmpty();
    assertThat(judgement.holds()).extracting(Breach::field).containsExactly("iban");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
      name.matches(iban) => matches takes a literal
      name.matches('(a') => this is no pattern of RE2
      name.matches('(a{1000}){1000}') => this pattern repeats too much
      name.matches(r'a{1000}\\Q\\E{1000}') => this pattern repeats too much
      name.matches('((abcdefghijklmnopqrstuvwxyz){1000}){10}') => this pattern repeats too much
      name.substring('1') == '' => wrong arguments: write text.substring(0, 2)
      """)
  void aCheckThatCouldNotRunIsAFlaw(String check, String reason) {
    assertThat(ProcessCircuits.flawsIn(process(null, List.of(), payee().check(check))))
        .singleElement()
        .satisfies(
            flaw -> assertThat(flaw.part() + flaw.message()).startsWith("checks").contains(reason));
  }

  private static Steps payee() {
    return step("payee", "buyer").with(text("iban"), text("name"));
  }

  private static ProcessCircuits compiled(Steps step) {
    return ProcessCircuits.compile(process(null, List.of(), step));
  }

  private static Judgement judged(Steps step) {
    return new ProcessRun(compiled(step)).attempt("payee", RECORD).judgement();
  }
}
