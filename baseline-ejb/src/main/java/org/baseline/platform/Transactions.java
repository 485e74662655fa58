package org.baseline.platform;

import jakarta.annotation.Resource;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Status;
import jakarta.transaction.Synchronization;
import jakarta.transaction.TransactionSynchronizationRegistry;
import jakarta.transaction.Transactional;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Short transactions for code that also does slow work, which must stay outside of them. */
@ApplicationScoped
public class Transactions {
  private static final Object LAST_STEPS = new Object();

  @Resource TransactionSynchronizationRegistry registry;

  @Transactional(Transactional.TxType.REQUIRES_NEW)
  public <T> T inNewTransaction(Supplier<T> work) {
    return withLastSteps(work);
  }

  @Transactional(Transactional.TxType.REQUIRES_NEW)
  public void inNewTransaction(Runnable work) {
    withLastSteps(
        () -> {
          work.run();
          return true;
        });
  }

  /** What the current transaction has under the key, worked out when it first asks. */
  @SuppressWarnings("unchecked") // Each key is used with one type.
  public <T> T remembered(Object key, Supplier<T> source) {
    T value = (T) registry.getResource(key);
    if (value == null) {
      value = source.get();
      registry.putResource(key, value);
    }
    return value;
  }

  /**
   * Collects items, so that the writer can store all of them with one statement when the
   * transaction's work is done. Only {@link #inNewTransaction} knows when that is: in any other
   * transaction each item is written at once.
   */
  public <T> void writeTogether(Class<T> kind, T item, Consumer<List<T>> writer) {
    if (registry.getResource(LAST_STEPS) == null) {
      writer.accept(List.of(item));
      return;
    }
    List<T> items = remembered(kind, ArrayList::new);
    if (items.isEmpty()) {
      lastSteps().add(() -> writer.accept(items));
    }
    items.add(item);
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

  private <T> T withLastSteps(Supplier<T> work) {
    List<Runnable> steps = lastSteps();
    T result = work.get();
    if (!willRollBack()) {
      steps.forEach(Runnable::run);
    }
    return result;
  }

  private List<Runnable> lastSteps() {
    return remembered(LAST_STEPS, ArrayList::new);
  }
}
