package org.baseline.zk.step;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.baseline.zk.record.Examples.field;
import static org.baseline.zk.record.Examples.list;
import static org.baseline.zk.record.Examples.model;
import static org.baseline.zk.step.Workflows.once;
import static org.baseline.zk.step.Workflows.repeated;

import java.util.Collections;
import java.util.List;
import org.baseline.zk.field.Fr;
import org.baseline.zk.record.Field;
import org.baseline.zk.record.Model;
import org.junit.jupiter.api.Test;

class CircuitSizeTest {
  /** The FFT domain also has a row for the constant one and for each public input. */
  private static final int PUBLIC_ROWS = 4;

  private static final Field N = field("n", "integer");

  @Test
  void stepWithNoRulesFitsADomainOf1024() {
    assertThat(rows(List.of(once("order", Workflows.ORDER.model())))).isLessThanOrEqualTo(1_024);
    assertThat(rows(List.of(repeated("order", model())))).isLessThanOrEqualTo(1_024);
  }

  @Test
  void northwindOrderFitsADomainOf8192() {
    assertThat(rows(List.of(Workflows.ORDER))).isLessThanOrEqualTo(8_192);
    assertThat(rows(Workflows.PROCURE_TO_PAY)).isLessThanOrEqualTo(8_192);
  }

  @Test
  void laterStepDoesNotPayForLinesThatItDoesNotRead() {
    WorkflowCircuits circuits = WorkflowCircuits.compile(Workflows.PROCURE_TO_PAY);

    assertThat(circuits.constraintCount(1) + PUBLIC_ROWS).isLessThanOrEqualTo(2_048);
  }

  @Test
  void unusedLinesLeaveTheirWiresZero() {
    Instance instance = new Instance(WorkflowCircuits.compile(List.of(Workflows.ORDER)), 1);
    String line = "{'quantity': 12, 'unit_price': 14.00, 'discount': 0.15}";

    assertThat(costlyWires(instance, Collections.nCopies(2, line)))
        .isLessThan(costlyWires(instance, Collections.nCopies(25, line)) / 2);
  }

  @Test
  void stepThatIsTooLargeIsRefusedBeforeItIsBuilt() {
    Model trillionSlots = model(list("a", 10_000, list("b", 10_000, list("c", 10_000, N))));

    assertRefused(
        List.of(once("order", trillionSlots, "a.all(x, size(x.b) > 0)")),
        "step order needs more than 131068 constraints");
  }

  @Test
  void workflowThatIsTooLargeIsRefused() {
    StepSpec step = once("order", model(list("a", 1_200, N)), "a.all(x, x.n != 0)");

    assertRefused(Collections.nCopies(6, step), "the workflow needs more than 524288 constraints");
  }

  @Test
  void rulesThatTakeTooLongTogetherAreRefused() {
    String pairs = "a.all(x, a.all(y, true))";
    Model model = model(list("a", 800, N));

    assertRefused(
        List.of(new StepSpec("order", model, List.of(), List.of(pairs, "!" + pairs), false)),
        "the rules of step order take more than 1000000 operations");
  }

  @Test
  void workflowWithABadModelOrNoStepIsRefused() {
    assertRefused(List.of(once("order", model(N, N))), "step order, n is defined twice");
    assertRefused(List.of(), "at least one step");
  }

  private static int rows(List<StepSpec> steps) {
    WorkflowCircuits circuits = WorkflowCircuits.compile(steps);
    assertThat(circuits.system(0).constraintCount()).isEqualTo(circuits.constraintCount(0));
    return circuits.constraintCount(0) + PUBLIC_ROWS;
  }

  /** Zero costs the prover nothing, and one costs an addition. */
  private static long costlyWires(Instance instance, List<String> lines) {
    return instance.witness(0, "{'total': 1, 'lines': " + lines + "}").wires().toList().stream()
        .filter(wire -> !wire.isZero() && !wire.equals(Fr.ONE))
        .count();
  }

  private static void assertRefused(List<StepSpec> steps, String reason) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> WorkflowCircuits.compile(steps))
        .withMessageContaining(reason);
  }
}
