package org.baseline.zk.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.baseline.zk.record.Model;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TokenStepTest {
  @ParameterizedTest
  @CsvSource({
    "buyer supplier, number, true,  true,  needs exactly one role in by",
    "supplier,             , true,  true,  needs a key",
    "supplier,       number, false, true,  needs unique: true",
    "supplier,       number, true,  false, needs require_finality: true"
  })
  void eachLackIsNamed(String by, String key, boolean unique, boolean finality, String lack) {
    assertThat(flawsOf(List.of(by.split(" ")), key, unique, finality))
        .filteredOn(flaw -> flaw.part().equals("token"))
        .singleElement()
        .satisfies(flaw -> assertThat(flaw.message()).contains("invoice has a token", lack));
  }

  @Test
  void finalStepOfOneRoleWithAUniqueNumberMayHaveAToken() {
    assertThat(flawsOf(List.of("supplier"), "number", true, true)).isEmpty();
  }

  @Test
  void debtorMustSeeTheRecord() {
    List<String> alone = List.of("supplier");

    assertThat(flawsOf(new Flow(alone, alone, null, null, null, "number", true, true), true))
        .extracting(Flaw::message)
        .containsExactly(
            "step invoice has a token, and so needs the one who owes among its participants");
  }

  @Test
  void noRuleMayHoldItsRecordBackFromTheChain() {
    var flow = new Flow(List.of("supplier"), null, null, null, null, "number", true, true);

    assertThat(flawsOf(flow, true, new StatedRule(StatedRule.Kind.FINALITY, "number != ''", null)))
        .singleElement()
        .satisfies(flaw -> assertThat(flaw.message()).contains("can have no finality rule"));
  }

  private static List<Flaw> flawsOf(List<String> by, String key, boolean unique, boolean finality) {
    return flawsOf(new Flow(by, null, null, null, null, key, unique, true), finality);
  }

  private static List<Flaw> flawsOf(Flow flow, boolean finality, StatedRule... rules) {
    var invoice =
        new ProcessStep(
            "invoice",
            new Model(List.of(Steps.text("number"))),
            flow,
            finality,
            List.of(rules),
            Map.of(),
            Map.of());
    ProcessStep payment = Steps.step("payment", "buyer").with(Steps.text("note")).build();
    return ProcessCircuits.flawsIn(
        new ProcessSpec(
            List.of("buyer", "supplier"), null, List.of(), List.of(), List.of(invoice, payment)));
  }
}
