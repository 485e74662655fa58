package org.baseline.chain.following;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.baseline.chain.rpc.BlockId;
import org.baseline.chain.rpc.Chain;
import org.baseline.chain.rpc.ChainUnavailable;
import org.baseline.chain.rpc.Evm;
import org.baseline.platform.Dependency;
import org.baseline.platform.Meters;
import org.baseline.platform.NodeStarted;
import org.baseline.platform.Transactions;
import org.jspecify.annotations.Nullable;

/** What the follower's looks at the chain say of its health. It asks the chain nothing more. */
@ApplicationScoped
class ChainHealth implements Dependency {
  /** Beyond the pause between two looks. */
  private static final Duration LONGEST_SILENCE = Duration.ofMinutes(2);

  private record Sighting(long block, Instant firstSeen, Instant lastSeen) {}

  @Inject Chain chain;
  @Inject Checkpoints checkpoints;
  @Inject TrackedShields tracked;
  @Inject Transactions transactions;
  @Inject Meters meters;
  @Inject Clock clock;

  private volatile @Nullable Sighting latest;
  private volatile @Nullable String trouble;
  private volatile long readUnstored;

  /**
   * The follower has found nothing to store up to this block; 0 once all that it read is stored.
   */
  void readWithoutStoring(long block) {
    readUnstored = block;
  }

  Evm.Tip readTip() {
    try {
      Evm.Tip tip = chain.evm().tip();
      note(tip.block().number());
      trouble = null;
      return tip;
    } catch (ChainUnavailable e) {
      trouble = "the node cannot use its chain; its log has the cause";
      throw e;
    }
  }

  @Override
  public Optional<String> outage() {
    Sighting seen = latest;
    if (trouble != null) {
      return Optional.ofNullable(trouble);
    }
    if (seen == null) {
      return Optional.of("the node has not reached its chain yet");
    }
    Instant due = seen.lastSeen().plus(chain.settings().poll()).plus(LONGEST_SILENCE);
    return Optional.of("the node has not read its chain since " + seen.lastSeen())
        .filter(_ -> clock.instant().isAfter(due));
  }

  void publish(@Observes NodeStarted started) {
    meters.gauge(
        "baseline_chain_lag_blocks",
        "Blocks by which the node's copy of its slowest Shield trails the chain.",
        () ->
            Math.max(
                0,
                sighting().block()
                    - Math.max(readUnstored, transactions.inNewTransaction(this::readUpTo))));
    meters.gauge(
        "baseline_chain_head_age_seconds",
        "Time since the node last saw a new block.",
        () -> Duration.between(sighting().firstSeen(), clock.instant()).toMillis() / 1000.0);
  }

  private long readUpTo() {
    return Stream.concat(
            checkpoints.cursor().map(BlockId::number).stream(),
            tracked.toFollow().stream().flatMap(shield -> shield.scannedTo().stream()))
        .min(Comparator.naturalOrder())
        .orElseThrow();
  }

  private void note(long block) {
    Instant now = clock.instant();
    Sighting before = latest;
    latest =
        new Sighting(
            block, before != null && before.block() == block ? before.firstSeen() : now, now);
  }

  private Sighting sighting() {
    return Objects.requireNonNull(latest, "no block has been seen");
  }
}
