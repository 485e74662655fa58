package org.baseline.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.util.List;
import java.util.Optional;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.Loops;
import org.baseline.platform.Refusal;
import org.junit.jupiter.api.Test;

class StatusResourceTest {
  @Test
  void nodeThatHasLostALoopIsNeitherAliveNorReady() {
    var resource = new StatusResource();
    resource.loops =
        new Loops() {
          @Override
          public Optional<String> casualty() {
            return Optional.of("follower");
          }
        };

    for (Runnable probe : List.<Runnable>of(resource::live, resource::status)) {
      assertThatExceptionOfType(Refusal.class)
          .isThrownBy(probe::run)
          .withMessageContaining("'follower'; restart the node")
          .satisfies(refusal -> assertThat(refusal.code()).isEqualTo(ErrorCode.UNAVAILABLE));
    }
  }
}
