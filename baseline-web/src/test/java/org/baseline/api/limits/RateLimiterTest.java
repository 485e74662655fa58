package org.baseline.api.limits;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RateLimiterTest {
  private static final long SECOND = Duration.ofSeconds(1).toNanos();

  private final RateLimiter limiter = new RateLimiter(10);

  @Test
  void burstOfFiveSecondsIsFollowedByTheSteadyRate() {
    assertThat(admitted("a", 0)).isEqualTo(50);
    assertThat(admitted("a", SECOND)).isEqualTo(10);
    assertThat(admitted("b", SECOND)).isEqualTo(50);
  }

  @Test
  void longPauseEarnsNoMoreThanOneBurst() {
    admitted("a", 0);

    assertThat(admitted("a", 3600 * SECOND)).isEqualTo(50);
  }

  private long admitted(String client, long now) {
    return IntStream.range(0, 1000).filter(_ -> limiter.admits(client, now)).count();
  }
}
