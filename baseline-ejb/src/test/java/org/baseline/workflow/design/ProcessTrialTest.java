package org.baseline.workflow.design;

import static org.assertj.core.api.Assertions.assertThat;

import org.baseline.workflow.design.RuleTrial.RuleTrialResult;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProcessTrialTest {
  private final Sketch sketch =
      new Sketch()
          .terms(
              """
              {'ledger': {'billed': {'per': 'string', 'max_items': 2, 'type': 'integer'}},
               'uses': {'deal': {'workflow': 'Framework', 'step': 'prices'}}}
              """)
          .step("{'name': 'order'}")
          .step("{'name': 'change'}")
          .step(
              "{'name': 'bill', 'after': ['order', 'change'], 'adds': {'billed': '{sku: quantity}'}}");

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      textBlock =
          """
      has(steps.change)               ; 'steps': {}                                     ; false
      has(steps.change)               ; 'steps': {'change': {'quantity': 1, 'sku': ''}} ; true
      ledger.billed[sku] == 0         ; 'ledger': {}                                    ; true
      ledger.billed[sku] <= quantity  ; 'ledger': {'billed': {'A': 6}}                  ; false
      quantity < uses.deal.quantity   ; 'uses': {'deal': {'quantity': 6, 'sku': ''}}    ; true
      sku.startsWith(sku)             ; 'check': true                                   ; true
      now > time(steps.order)         ; 'steps': {'order': {'quantity': 1, 'sku': ''}}  ; false
      now > time(steps.order)         ; 'steps': {'order': {'quantity': 1, 'sku': ''}}, 'times': {'order': '2020-01-01T00:00:00Z'} ; true
      """)
  void ruleIsEvaluatedOnTheSamples(String rule, String samples, boolean holds) {
    RuleTrialResult result = tryOut(rule, samples);

    assertThat(result.holds()).as(result.toString()).isEqualTo(holds);
    assertThat(result.constraintCount()).isPositive();
  }

  @Test
  void brokenRuleGivesItsMessage() {
    assertThat(tryOut("quantity > 9", "'message': 'Too few.'").messages())
        .singleElement()
        .asString()
        .contains("Too few", "5");
  }

  @Test
  void samplesThatTheRuleNeedsAreAskedFor() {
    RuleTrialResult result = tryOut("steps.order.quantity < uses.deal.quantity", "'steps': {}");

    assertThat(result.holds()).isNull();
    assertThat(result.messages())
        .containsExactly(
            "the rule reads the record of order, which is not in steps",
            "the rule reads the record of deal, which is not in uses");
  }

  @Test
  void mistakeHasItsColumn() {
    assertThat(tryOut("0 < steps.change.quantity", "'steps': {}").error().message())
        .contains("may not have run");
    assertThat(tryOut("quantity <= amount", "'steps': {}").error().column()).isEqualTo(13);
    assertThat(tryOut("sku.startsWith(sku)", "'check': false").error().message())
        .contains("put this under checks");
  }

  private RuleTrialResult tryOut(String rule, String samples) {
    String trial = "{'expression': '%s', 'record': {'quantity': 5, 'sku': 'A'}, %s}";
    return new ProcessTrial(
            Sketch.read(trial.formatted(rule, samples), RuleTrial.class), sketch.draft(), 2)
        .run();
  }
}
