package org.baseline.platform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;

class RecheckTest {
  private Instant time = Instant.EPOCH;
  private final Recheck recheck = new Recheck(Duration.ofSeconds(10), () -> time);

  @Test
  void looksAtFirstAndThenOnlyAfterTheQuietSpell() {
    assertThat(looksAfter(0)).isTrue();
    assertThat(looksAfter(9)).isFalse();
    assertThat(looksAfter(1)).isTrue();
  }

  @Test
  void earliestWishCounts() {
    looksAfter(0);
    recheck.within(Duration.ofSeconds(2));
    recheck.within(Duration.ofSeconds(5));

    assertThat(looksAfter(1)).isFalse();
    assertThat(looksAfter(1)).isTrue();
  }

  @Test
  void workThatComesDuringALookIsNotMissed() {
    recheck.runIfDue(recheck::now);

    assertThat(looksAfter(0)).isTrue();
  }

  @Test
  void failedLookIsRepeated() {
    assertThatThrownBy(
            () ->
                recheck.runIfDue(
                    () -> {
                      throw new IllegalStateException("no database");
                    }))
        .hasMessage("no database");

    assertThat(looksAfter(0)).isTrue();
  }

  private boolean looksAfter(int seconds) {
    time = time.plusSeconds(seconds);
    var looked = new AtomicBoolean();
    recheck.runIfDue(() -> looked.set(true));
    return looked.get();
  }
}
