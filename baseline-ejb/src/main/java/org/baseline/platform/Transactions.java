package org.baseline.platform;

import jakarta.annotation.Resource;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Status;
import jakarta.transaction.Synchronization;
import jakarta.transaction.TransactionSynchronizationRegistry;
import jakarta.transaction.Transactional;
import java.util.function.Supplier;

/** Short transactions for code that also does slow work, which must stay outside of them. */
@ApplicationScoped
public class Transactions {
  @Resource TransactionSynchronizationRegistry registry;

  @Transactional(Transactional.TxType.REQUIRES_NEW)
  public <T> T inNewTransaction(Supplier<T> work) {
    return work.get();
  }

  @Transactional(Transactional.TxType.REQUIRES_NEW)
  public void inNewTransaction(Runnable work) {
    work.run();
  }

  /** Has the current transaction end in a rollback, with no exception: for a dry run. */
  public void rollBack() {
    registry.setRollbackOnly();
  }

  public boolean willRollBack() {
    return registry.getRollbackOnly();
  }

  /** Runs the action once the current transaction has committed, and never if it rolls back. */
  public void afterCommit(Runnable action) {
    registry.registerInterposedSynchronization(
        new Synchronization() {
          @Override
          public void beforeCompletion() {}

          @Override
          public void afterCompletion(int status) {
            if (status == Status.STATUS_COMMITTED) {
              action.run();
            }
          }
        });
  }
}
