package org.baseline.yaml;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;

class PartyChangeTest {
  private static final String FILE =
      "{name: Buy, version: 1.0.0, steps: [{name: order, participants: [buyer, acme], fields: {total: integer}, rules: [total > 0]}]}";

  @Test
  void otherPartyAloneIsToldAsSuch() {
    assertThat(changeTo(FILE.replace("acme", "globex")))
        .contains(
            new PartyChange("order", Set.of("buyer", "acme"), Set.of("buyer", "globex"), true));
  }

  @Test
  void otherPartyIsFoundBesideAnotherRule() {
    assertThat(
            changeTo(FILE.replace("acme", "globex").replace("> 0", "> 1")).map(PartyChange::isAll))
        .contains(false);
  }

  @Test
  void anotherRuleAloneIsNoChangeOfParty() {
    assertThat(changeTo(FILE.replace("> 0", "> 1"))).isEmpty();
  }

  private static Optional<PartyChange> changeTo(String text) {
    return PartyChange.between(
        WorkflowFile.parse("old.yaml", FILE).steps(), WorkflowFile.parse("new.yaml", text).steps());
  }
}
