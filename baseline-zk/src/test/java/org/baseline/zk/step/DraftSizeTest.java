package org.baseline.zk.step;

import static org.assertj.core.api.Assertions.assertThat;
import static org.baseline.zk.record.Examples.decimal;
import static org.baseline.zk.record.Examples.field;
import static org.baseline.zk.record.Examples.list;
import static org.baseline.zk.record.Examples.model;
import static org.baseline.zk.step.Workflows.once;
import static org.baseline.zk.step.Workflows.repeated;

import java.util.List;
import org.baseline.zk.record.Field;
import org.baseline.zk.record.Model;
import org.junit.jupiter.api.Test;

class DraftSizeTest {
  private static final Field N = field("n", "integer");
  private static final String POSITIVE = "lines.all(l, l.n > 0)";
  private static final Model SHORT = model(list("lines", 5, N));
  private static final Model LONG = model(list("lines", 10_000, N));

  @Test
  void ruleOverTooLongAListIsTooLarge() {
    assertGrowsTooLarge(
        List.of(once("order", LONG)),
        List.of(once("order", LONG, POSITIVE)),
        "step order needs more than 131068 constraints");
  }

  @Test
  void ruleCanMakeAnEarlierStepTooLarge() {
    StepSpec reader = once("receipt", model(), "steps.order." + POSITIVE);

    assertGrowsTooLarge(
        List.of(reader, once("order", LONG)),
        List.of(once("order", LONG), reader),
        "step order needs");
  }

  @Test
  void stepThatBecomesRepeatableGivesItsRuleASize() {
    String rule = "previous." + POSITIVE;

    assertGrowsTooLarge(
        List.of(once("order", LONG, rule)), List.of(repeated("order", LONG, rule)), "constraints");
  }

  @Test
  void modelCanTakeOneRulePastItsOwnLimits() {
    String pairs = "lines.all(a, lines.all(b, true))";
    String cube = "x * x * x > 0";

    assertGrowsTooLarge(
        List.of(once("order", SHORT, pairs)),
        List.of(once("order", LONG, pairs)),
        "in step order, the rule " + pairs + " is too large: with full lists");
    assertGrowsTooLarge(
        List.of(once("order", model(decimal("x", 2)), cube)),
        List.of(once("order", model(decimal("x", 18)), cube)),
        "bits and a circuit holds 253");
  }

  @Test
  void whatIsUnfinishedCountsForNothingAndHidesNothing() {
    StepSpec unsound = once("quote", model(N, N), "n > 0");

    assertThat(DraftSize.excessOf(List.of())).isEmpty();
    assertThat(DraftSize.excessOf(List.of(unsound, once("order", model(), POSITIVE)))).isEmpty();
    assertThat(DraftSize.excessOf(List.of(unsound, once("order", LONG, "typo > 0", POSITIVE))))
        .isPresent();
  }

  @Test
  void draftThatIsTooLargeAlreadyCanBeCutDownByDegrees() {
    StepSpec large = once("order", LONG, POSITIVE);

    assertThat(DraftSize.excessCausedBy(List.of(large, large), List.of(large))).isEmpty();
  }

  private static void assertGrowsTooLarge(List<StepSpec> before, List<StepSpec> after, String why) {
    assertThat(DraftSize.excessCausedBy(before, after))
        .hasValueSatisfying(excess -> assertThat(excess).contains(why));
  }
}
