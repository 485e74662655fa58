package org.baseline.platform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import jakarta.enterprise.concurrent.ManagedScheduledExecutorService;
import jakarta.enterprise.concurrent.ManagedThreadFactory;
import java.lang.reflect.Proxy;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinWorkerThread;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class LoopsTest {
  private final Loops loops = new Loops();
  private final List<Thread> threads = new ArrayList<>();
  private final ScheduledExecutorService scheduler = Executors.newSingleThreadScheduledExecutor();

  @BeforeEach
  void standInForTheContainer() {
    loops.turns = new Turns();
    loops.scheduler =
        (ManagedScheduledExecutorService)
            Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {ManagedScheduledExecutorService.class},
                (_, method, arguments) -> method.invoke(scheduler, arguments));
    loops.threads =
        new ManagedThreadFactory() {
          @Override
          public Thread newThread(Runnable work) {
            threads.add(Thread.ofPlatform().uncaughtExceptionHandler((_, _) -> {}).unstarted(work));
            return threads.getLast();
          }

          @Override
          public ForkJoinWorkerThread newThread(ForkJoinPool pool) {
            throw new UnsupportedOperationException();
          }
        };
  }

  @AfterEach
  void stop() {
    loops.stopAll();
    scheduler.close();
  }

  @Test
  void loopThatAnErrorEndsIsNamedAsACasualty() {
    loops.start(
        "follower",
        Duration.ZERO,
        () -> {
          throw new StackOverflowError();
        });

    awaitTheEndOfEveryLoop();
    assertThat(loops.casualty()).contains("follower");
  }

  @Test
  void loopOutlivesAnExceptionAndIsNoCasualtyOnceStopped() {
    var turns = new AtomicInteger();

    loops.start(
        "follower",
        Duration.ZERO,
        () -> {
          if (turns.incrementAndGet() == 1) {
            throw new IllegalStateException("the chain is away");
          }
          loops.stopAll();
        });

    awaitTheEndOfEveryLoop();
    assertThat(turns).hasValue(2);
    assertThat(loops.casualty()).isEmpty();
  }

  @Test
  void sweepOutlivesAnExceptionUntilAnErrorMakesItACasualty() {
    var turns = new AtomicInteger();

    loops.schedule(
        "sweep",
        Duration.ofMillis(1),
        () -> {
          if (turns.incrementAndGet() == 1) {
            throw new IllegalStateException("the database is away");
          }
          throw new StackOverflowError();
        });

    await().atMost(Duration.ofMinutes(1)).until(() -> loops.casualty().isPresent());
    assertThat(loops.casualty()).contains("sweep");
    assertThat(turns).hasValue(2);
  }

  private void awaitTheEndOfEveryLoop() {
    await().atMost(Duration.ofMinutes(1)).until(() -> threads.stream().noneMatch(Thread::isAlive));
  }
}
