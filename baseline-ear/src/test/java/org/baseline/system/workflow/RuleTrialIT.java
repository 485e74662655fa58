package org.baseline.system.workflow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.baseline.system.support.Flow.quantity;

import java.util.Map;
import org.baseline.system.support.Flow;
import org.baseline.system.support.Party;
import org.baseline.system.support.Step;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** What a rule editor asks while someone types. */
class RuleTrialIT {
  private static final String RULE = "quantity <= steps.order.quantity";

  private static Party author;
  private static String receipt;

  @BeforeAll
  static void draft() {
    Flow draft =
        Flow.draft(
            Step.counting("order"), Step.counting("receipt").repeatable().rule("quantity > 0"));
    author = draft.author();
    receipt = draft.pathOf(author, "receipt");
  }

  @Test
  void ruleIsTriedOnTheDraftAndNotSaved() {
    var earlier = Map.of("order", quantity(10));

    JsonNode beyond = tryOut(Map.of("expression", RULE, "record", quantity(11), "steps", earlier));

    assertThat(beyond.path("holds").booleanValue()).isFalse();
    assertThat(beyond.at("/messages/0").asString()).contains(RULE, "11", "10");
    assertThat(author.api().get(receipt + "/constraints").list()).hasSize(1);
  }

  @Test
  void countLeavesOutTheRuleThatIsBeingEdited() {
    String saved = author.api().get(receipt + "/constraints").json().at("/0/id").asString();

    JsonNode added = tryOut(Map.of("expression", RULE));
    JsonNode replacing = tryOut(Map.of("expression", RULE, "constraint_id", saved));

    assertThat(replacing.path("constraint_count").asInt())
        .isPositive()
        .isLessThan(added.path("constraint_count").asInt());
  }

  @Test
  void draftHasNoFilesToExport() {
    author.api().get(receipt + "/circom/circuit.zkey").expect(400);
  }

  private static JsonNode tryOut(Map<String, Object> trial) {
    return author.api().post(receipt + "/constraints/check", trial).expect(200).json();
  }
}
