package org.baseline.chain.anchoring;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BurstLimiterTest {
  private final BurstLimiter limiter = new BurstLimiter(3, Duration.ofSeconds(10));

  @Test
  void steadyDemandIsSpacedAfterAFewAndAPauseRestoresThem() {
    assertThat(allowedAmong(0, 35)).containsExactly(0, 1, 2, 10, 20, 30);
    assertThat(allowedAmong(500, 511)).containsExactly(500, 501, 502, 510);
  }

  private List<Integer> allowedAmong(int from, int to) {
    return IntStream.range(from, to).filter(this::tryAt).boxed().toList();
  }

  private boolean tryAt(int second) {
    Instant now = Instant.ofEpochSecond(second);
    boolean allowed = limiter.allows(now);
    if (allowed) {
      limiter.count(now);
    }
    return allowed;
  }
}
