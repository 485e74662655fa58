package org.baseline.zk.step;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class StepOrderTest {
  private final StepOrder order =
      new StepOrder(
          List.of(
              new StepOrder.Step("order", false),
              new StepOrder.Step("receipt", true),
              new StepOrder.Step("invoice", false)));

  @Test
  void stepThatMovesOnIsOfferedBeforeTheOneThatRepeats() {
    assertThat(order.after(StepOrder.START)).containsExactly(0);
    assertThat(order.after(0)).containsExactly(1);
    assertThat(order.after(1)).containsExactly(2, 1);
  }

  @Test
  void onlyALastStepThatCannotRepeatEndsTheInstance() {
    assertThat(order.endsWith(1)).isFalse();
    assertThat(order.endsWith(2)).isTrue();
    assertThat(new StepOrder(order.steps().subList(0, 2)).endsWith(1)).isFalse();
  }

  @Test
  void objectionNamesTheStepThatIsMissingOrDone() {
    assertThat(order.objectionTo(0, 1)).isEmpty();
    assertThat(order.objectionTo(0, 2))
        .contains("workstep receipt must be executed before invoice");
    assertThat(order.objectionTo(0, 0)).contains("workstep order has already been executed");
    assertThat(order.objectionTo(2, 1)).contains("workstep receipt has already been executed");
  }
}
