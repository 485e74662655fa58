package org.baseline.delivery.webhook;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import okhttp3.Headers;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RetryAfterTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          120                           | PT2M
          99999999999999999999999       | PT1H
          Tue, 03 Mar 2026 12:00:30 GMT | PT30S
          Wed, 04 Mar 2026 12:00:00 GMT | PT1H
          Mon, 02 Mar 2026 12:00:00 GMT | PT0S
          -5                            | PT0S
          soon                          | PT0S
          """)
  void secondsOrADateGiveAPauseOfAnHourAtMost(String value, Duration pause) {
    assertThat(
            RetryAfter.in(Headers.of("Retry-After", value), Instant.parse("2026-03-03T12:00:00Z")))
        .isEqualTo(pause);
  }
}
