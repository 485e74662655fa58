package org.baseline.workflow.design;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.baseline.platform.Json;
import org.baseline.workflow.design.RuleTrial.RuleTrialResult;
import org.baseline.zk.record.Field;
import org.baseline.zk.record.Model;
import org.baseline.zk.step.StepSpec;
import org.junit.jupiter.api.Test;

/** What a rule editor asks while someone types. */
class RuleTrialTest {
  private static final String RULE = "quantity <= steps.order.quantity";
  private static final Model COUNTING =
      new Model(List.of(new Field("quantity", "integer", false, null, null, List.of())));
  private static final List<StepSpec> DRAFT =
      List.of(
          new StepSpec("order", COUNTING, List.of(), List.of(), false),
          new StepSpec("receipt", COUNTING, List.of("quantity > 0"), List.of(), true));

  @Test
  void mistakeComesWithItsColumn() {
    RuleTrialResult result = tryOut(Map.of("expression", "quantity <= amount"));

    assertThat(result.error().column()).isEqualTo(13);
    assertThat(result.error().message()).startsWith("this record has no field amount");
  }

  @Test
  void sampleGetsItsVerdictWithTheValues() {
    var earlier = Map.of("order", quantity(10));

    var within = tryOut(Map.of("expression", RULE, "record", quantity(10), "steps", earlier));
    var beyond = tryOut(Map.of("expression", RULE, "record", quantity(11), "steps", earlier));

    assertThat(within.holds()).isTrue();
    assertThat(beyond.holds()).isFalse();
    assertThat(beyond.messages().getFirst()).contains(RULE, "11", "10");
  }

  @Test
  void sampleThatLacksSomethingGetsNoVerdict() {
    RuleTrialResult result =
        tryOut(
            Map.of(
                "expression", RULE + " + previous.quantity",
                "record", quantity(1),
                "previous", quantity("many")));

    assertThat(result.holds()).isNull();
    assertThat(result.messages().toString())
        .contains("reads the record of order", "in previous, quantity must be a number");
  }

  private static Map<String, Object> quantity(Object value) {
    return Map.of("quantity", value);
  }

  private static RuleTrialResult tryOut(Map<String, Object> trial) {
    return Json.read(Json.write(trial), RuleTrial.class).run(DRAFT, 1);
  }
}
