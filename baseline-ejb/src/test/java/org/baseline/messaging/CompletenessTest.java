package org.baseline.messaging;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.baseline.platform.Json;
import org.baseline.platform.Refusal;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CompletenessTest {
  record Line(String item, @Nullable String note) {}

  record Order(List<Line> lines) {}

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          null                                      | Order is missing
          {}                                        | Order.lines is missing
          {"lines": [null]}                         | Order.lines[] is missing
          {"lines": [{"item": "tea"}, {"note": ""}]} | Order.lines[].item is missing
          """)
  void theFirstAbsentPartThatIsNotOptionalIsNamed(String json, String complaint) {
    assertThatThrownBy(() -> Completeness.check("Order", Json.read(json, Order.class)))
        .isInstanceOf(Refusal.class)
        .hasMessage(complaint);
  }
}
