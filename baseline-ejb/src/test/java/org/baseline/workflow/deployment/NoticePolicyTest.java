package org.baseline.workflow.deployment;

import static org.assertj.core.api.Assertions.assertThatNoException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.baseline.platform.NodeStarting;
import org.baseline.platform.Setting;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NoticePolicyTest {
  @AfterEach
  void forgetTheSetting() {
    System.clearProperty(Setting.WORKFLOW_NOTICE.key());
  }

  @ParameterizedTest
  @ValueSource(longs = {3600, 365 * 86_400})
  void byDefaultAnHourToAYearWillDo(long seconds) {
    assertThatNoException().isThrownBy(() -> NoticePolicy.requireAcceptable(seconds));
  }

  @ParameterizedTest
  @ValueSource(longs = {Long.MIN_VALUE, 0, 3599, 365 * 86_400 + 1})
  void anyOtherPeriodIsRefused(long seconds) {
    assertThatThrownBy(() -> NoticePolicy.requireAcceptable(seconds))
        .hasMessageContaining("is " + seconds + " seconds, and we accept from 3600 seconds");
  }

  @ParameterizedTest
  @CsvSource({
    "PT2H0.5S, whole seconds",
    "-P1D, whole seconds",
    "P366D, P365D",
    "PT59M, not be below",
    "1d, ISO 8601"
  })
  void nodeDoesNotStartWithANoticeThatItCouldNotUse(String notice, String complaint) {
    System.setProperty(Setting.WORKFLOW_NOTICE.key(), notice);

    assertThatThrownBy(() -> new NoticePolicy().checkSettings(new NodeStarting()))
        .hasMessageContaining(complaint);
  }
}
