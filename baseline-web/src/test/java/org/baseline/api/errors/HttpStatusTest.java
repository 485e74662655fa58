package org.baseline.api.errors;

import static org.assertj.core.api.Assertions.assertThat;

import org.baseline.platform.ErrorCode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class HttpStatusTest {
  @ParameterizedTest
  @EnumSource
  void onlyTheAskersFaultIsAClientError(ErrorCode code) {
    assertThat(HttpStatus.of(code) / 100).isEqualTo(code.isAskersFault() ? 4 : 5);
  }
}
