package org.baseline.zk.curve;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * The one pool for heavy arithmetic, with a thread for each core. However many proofs are under
 * way, they share it in order of arrival, and give way to threads that answer requests. Idle
 * threads end, so nothing needs shutting down. A task must not itself wait for the pool.
 */
public final class Workers {
  /** blst keeps the scratch space of its bulk additions on the stack. */
  private static final long STACK_BYTES = 4L << 20;

  private static final Executor POOL = newPool();

  private Workers() {}

  /** Runs the task for 0 to count - 1, and returns only when none still runs. */
  public static <T> List<T> map(int count, IntFunction<T> task) {
    return start(count, task).get();
  }

  /** The same without waiting: the supplier does that. */
  static <T> Supplier<List<T>> start(int count, IntFunction<T> task) {
    List<CompletableFuture<T>> results =
        IntStream.range(0, count)
            .mapToObj(index -> CompletableFuture.supplyAsync(() -> task.apply(index), POOL))
            .toList();
    return () -> await(results);
  }

  private static <T> List<T> await(List<CompletableFuture<T>> results) {
    try {
      // Not interruptible: the tasks read native memory that their caller keeps alive.
      CompletableFuture.allOf(results.toArray(CompletableFuture<?>[]::new)).join();
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
    return results.stream().map(CompletableFuture::join).toList();
  }

  public static void forEach(int count, IntConsumer task) {
    map(
        count,
        index -> {
          task.accept(index);
          return index;
        });
  }

  private static Executor newPool() {
    int cores = Runtime.getRuntime().availableProcessors();
    ThreadFactory threads =
        Thread.ofPlatform()
            .name("baseline-zk-", 1)
            .daemon()
            .stackSize(STACK_BYTES)
            .inheritInheritableThreadLocals(false)
            .factory();
    ThreadPoolExecutor pool =
        new ThreadPoolExecutor(
            cores,
            cores,
            10,
            TimeUnit.SECONDS,
            new LinkedBlockingQueue<>(),
            work -> threads.newThread(Niceness.givingWay(work)));
    pool.allowCoreThreadTimeOut(true);
    return pool;
  }
}
