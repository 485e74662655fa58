package org.baseline.receivable;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import org.baseline.chain.rpc.Chain;
import org.baseline.platform.Loop;
import org.baseline.platform.Loops;
import org.baseline.platform.NodeStarted;
import org.baseline.platform.Recheck;
import org.baseline.platform.Transactions;
import org.jspecify.annotations.Nullable;

/** The background work for receivables. A node that has none asks the chain nothing. */
@ApplicationScoped
class ReceivableLoop {
  @Inject Loops loops;
  @Inject Chain chain;
  @Inject ReceivableRepository stored;
  @Inject HolderFollower follower;
  @Inject OrderSender orders;
  @Inject Transactions transactions;

  private final Recheck table = new Recheck();
  private Workload workload = Workload.NONE;
  private volatile @Nullable Loop running;

  void start(@Observes NodeStarted event) {
    running = loops.start("following receivables", chain.settings().poll(), this::makeRound);
  }

  void wakeAfterCommit() {
    transactions.afterCommit(this::wake);
  }

  private void wake() {
    table.now();
    Loop loop = running;
    if (loop != null) {
      loop.wake();
    }
  }

  /** Orders go first: they note an outage as their reason, where following only fails. */
  private void makeRound() {
    table.runIfDue(() -> workload = transactions.inNewTransaction(stored::workload));
    try {
      if (workload.anyOrders()) {
        table.now();
        orders.sendWhatIsDue();
      }
    } finally {
      if (workload.anyAtAll() && follower.catchUp(workload.anyUnread())) {
        wake();
      }
    }
  }
}
