package org.baseline.claims.engine;

import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.time.Duration;
import java.util.List;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.Refusal;
import org.junit.jupiter.api.Test;

class BudgetTest {
  @Test
  void evaluationThatRunsOutOfTimeOrRequestsIsAConstructionTimeout() {
    for (Budget budget :
        List.of(new Budget(10, Duration.ZERO), new Budget(1, Duration.ofMinutes(2)))) {
      assertThatExceptionOfType(Refusal.class)
          .isThrownBy(() -> ExampleChain.evaluate(budget))
          .extracting(Refusal::code)
          .isEqualTo(ErrorCode.CONSTRUCTION_TIMEOUT);
    }
  }
}
