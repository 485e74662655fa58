package org.baseline.imports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.time.ZoneId;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PeriodTest {
  private static final ZoneId BERLIN = ZoneId.of("Europe/Berlin");

  @ParameterizedTest
  @CsvSource({
    "2025-02-28T22:59:59Z, false",
    "2025-02-28T23:00:00Z, true",
    "2025-03-31T21:59:59.999Z, true",
    "2025-03-31T22:00:00Z, false"
  })
  void daysAreWholeInTheZoneOfTheFiles(Instant time, boolean included) {
    assertThat(Period.of("2025-03-01", "2025-03-31", BERLIN).includes(time)).isEqualTo(included);
  }

  @ParameterizedTest
  @CsvSource({
    "March, , Since must be a day",
    ", 2025-03-01T10:00, Until must be a day",
    "2025-03-02, 2025-03-01, Until must not be before Since"
  })
  void whatIsNoPeriodIsRefused(String since, String until, String message) {
    assertThatThrownBy(() -> Period.of(since, until, BERLIN)).hasMessageStartingWith(message);
  }
}
