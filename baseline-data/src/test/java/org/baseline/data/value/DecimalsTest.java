package org.baseline.data.value;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import org.junit.jupiter.api.Test;

class DecimalsTest {
  @Test
  void onlyZerosAreDroppedToMakeANumberFit() {
    assertThat(Decimals.bounded(new BigDecimal("2.5" + "0".repeat(300)))).isEqualTo("2.5");
    assertThat(Decimals.bounded(new BigDecimal("0e999"))).isEqualTo("0");
    assertThatThrownBy(() -> Decimals.bounded(new BigDecimal("100e2147483647")))
        .hasMessage("a number has more than 200 digits");
  }
}
