package org.baseline.workflow.deployment;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import org.baseline.platform.Address;
import org.baseline.platform.Json;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DebtsTest {
  private static final Address MEMBER = new Address("0x" + "1".repeat(40));

  @ParameterizedTest(name = "{4}")
  @CsvSource(
      delimiter = '|',
      value = {
        "supplier | true  | {}                      | true  | the deployer bills, and anyone buys",
        "buyer    | true  | {}                      | false | the deployer buys, and anyone bills",
        "buyer    | true  | {'buyer': ['MEMBER']}   | true  | the member is named as the buyer",
        "supplier | true  | {'buyer': ['STRANGER']} | false | only another may buy",
        "supplier | false | {}                      | false | no step has a token"
      })
  void memberIsBoundIfItCanPlayAnotherRoleThanTheOneOwed(
      String opener, boolean token, String players, boolean isBound, String description) {
    String text =
        """
        {'mappings': [], 'steps': [
          {'name': 'first', 'constraints': [], 'flow': {'by': ['%s'], 'adds': {}, 'sets': {}}},
          {'name': 'invoice', 'constraints': [],
           'flow': {'by': ['supplier'], 'token': %s, 'adds': {}, 'sets': {}}}],
         'process': {'roles': ['buyer', 'supplier'], 'players': %s, 'ledger': {}, 'uses': {}}}"""
            .formatted(opener, token, players)
            .replace("MEMBER", MEMBER.hex())
            .replace("STRANGER", "0x" + "2".repeat(40));
    Definition definition = Json.read(text.replace('\'', '"'), Definition.class);

    assertThat(Debts.stepThatCouldBind(MEMBER, definition))
        .as(description)
        .isEqualTo(Optional.of("invoice").filter(_ -> isBound));
  }
}
