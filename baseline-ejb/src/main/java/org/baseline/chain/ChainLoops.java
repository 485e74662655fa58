package org.baseline.chain;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.Map;
import org.baseline.chain.anchoring.Batcher;
import org.baseline.chain.following.Follower;
import org.baseline.chain.notice.NoticeSender;
import org.baseline.chain.rpc.Chain;
import org.baseline.chain.sending.TransactionBroadcaster;
import org.baseline.platform.Loop;
import org.baseline.platform.Loops;
import org.baseline.platform.NodeStarted;

/**
 * The connector's background work. Each loop also looks at the database unasked, now and then, so a
 * missed wake-up only delays.
 */
@ApplicationScoped
public class ChainLoops {
  public enum Task {
    ANCHOR,
    NOTICE,
    SEND,
    FOLLOW
  }

  private static final Duration ANCHOR_INTERVAL = Duration.ofSeconds(1);

  @Inject Loops loops;
  @Inject Chain chain;
  @Inject Batcher batcher;
  @Inject NoticeSender notices;
  @Inject TransactionBroadcaster broadcaster;
  @Inject Follower follower;

  private volatile Map<Task, Loop> running = Map.of();

  void start(@Observes NodeStarted event) {
    Duration poll = chain.settings().poll();
    running =
        Map.of(
            Task.ANCHOR, loops.start("anchoring", ANCHOR_INTERVAL, batcher::anchorWhatIsDue),
            Task.NOTICE, loops.start("giving notice", ANCHOR_INTERVAL, notices::sendWhatIsDue),
            Task.SEND, loops.start("sending to the chain", poll, broadcaster::makeRound),
            Task.FOLLOW, loops.start("following the chain", poll, follower::catchUp));
  }

  /** The database has news for the task. */
  public void wake(Task task) {
    switch (task) {
      case ANCHOR -> batcher.expectWork();
      case NOTICE -> notices.expectWork();
      case SEND -> broadcaster.expectWork();
      case FOLLOW -> follower.expectWork();
    }
    hurry(task);
  }

  /** Its block is stored whatever it brings, so that a reorg of it is noticed. */
  public void transactionMined() {
    follower.storeNextTip();
    hurry(Task.FOLLOW);
    wake(Task.ANCHOR);
  }

  /** Only the chain has news for the task. */
  public void hurry(Task task) {
    Loop loop = running.get(task);
    if (loop != null) {
      loop.wake();
    }
  }
}
