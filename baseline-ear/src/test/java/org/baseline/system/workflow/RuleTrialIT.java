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
  void mistakeComesWithItsColumn() {
    JsonNode result = tryOut(Map.of("expression", "quantity <= amount"));

    assertThat(result.at("/error/column").asInt()).isEqualTo(13);
    assertThat(result.at("/error/message").asString())
        .startsWith("this record has no field amount");
  }

  @Test
  void sampleGetsItsVerdictWithTheValues() {
    var earlier = Map.of("order", quantity(10));

    JsonNode within = tryOut(Map.of("expression", RULE, "record", quantity(10), "steps", earlier));
    JsonNode beyond = tryOut(Map.of("expression", RULE, "record", quantity(11), "steps", earlier));

    assertThat(within.path("holds").booleanValue()).isTrue();
    assertThat(beyond.path("holds").booleanValue()).isFalse();
    assertThat(beyond.at("/messages/0").asString()).contains(RULE, "11", "10");
    assertThat(author.api().get(receipt + "/constraints").list()).hasSize(1);
  }

  @Test
  void sampleThatLacksSomethingGetsNoVerdict() {
    JsonNode result =
        tryOut(
            Map.of(
                "expression", RULE + " + previous.quantity",
                "record", quantity(1),
                "previous", Map.of("quantity", "many")));

    assertThat(result.hasNonNull("holds")).isFalse();
    assertThat(result.path("messages").toString())
        .contains("reads the record of order", "in previous, quantity must be a number");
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
