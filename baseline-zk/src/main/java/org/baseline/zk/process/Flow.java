package org.baseline.zk.process;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.baseline.zk.record.Times;
import org.jspecify.annotations.Nullable;

/**
 * Who takes a step, and when.
 *
 * @param by the roles that may propose it
 * @param participants the roles that see its records; null for all
 * @param after the names of the steps that it may directly follow, or {@value #START}; null for the
 *     step above it
 * @param within how long after the step before it this one is due, such as {@code 3d}
 * @param key the field that holds the record's own number
 * @param unique whether one proposer may use a number only once
 * @param token whether the proposer may mint a token for a final record, and sell it
 */
public record Flow(
    List<String> by,
    @Nullable List<String> participants,
    @Nullable List<String> after,
    @Nullable Ending ends,
    @Nullable String within,
    @Nullable String key,
    boolean unique,
    boolean token) {
  public static final String START = "start";

  private static final Duration LONGEST = Duration.ofDays(36_500);

  /** What becomes of an instance with a step that nothing follows. */
  public enum Ending {
    COMPLETED,
    CANCELLED
  }

  /** Of a step with no token. */
  public Flow(
      List<String> by,
      @Nullable List<String> participants,
      @Nullable List<String> after,
      @Nullable Ending ends,
      @Nullable String within,
      @Nullable String key,
      boolean unique) {
    this(by, participants, after, ends, within, key, unique, false);
  }

  /** Empty also if {@code within} is no duration from a millisecond to a hundred years. */
  public Optional<Duration> timeAllowed() {
    return Optional.ofNullable(within)
        .flatMap(Times::parseDuration)
        .filter(
            seconds ->
                seconds.signum() > 0
                    && seconds.compareTo(BigDecimal.valueOf(LONGEST.toSeconds())) <= 0)
        .map(seconds -> Duration.ofMillis(seconds.movePointRight(3).longValue()))
        .filter(Duration::isPositive);
  }
}
