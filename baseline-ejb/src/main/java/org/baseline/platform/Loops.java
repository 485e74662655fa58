package org.baseline.platform;

import jakarta.annotation.Resource;
import jakarta.enterprise.concurrent.ManagedScheduledExecutorService;
import jakarta.enterprise.concurrent.ManagedThreadFactory;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Runs the node's background work on the container's threads. */
@ApplicationScoped
public class Loops {
  @Resource ManagedThreadFactory threads;
  @Resource ManagedScheduledExecutorService scheduler;
  @Inject Turns turns;

  private final List<Loop> running = new CopyOnWriteArrayList<>();
  private final Map<RepeatedTask, Future<?>> sweeps = new ConcurrentHashMap<>();

  private volatile @Nullable String casualty;
  private volatile boolean stopped;

  /** A loop that an error has ended, which only a restart brings back. */
  public Optional<String> casualty() {
    return Optional.ofNullable(casualty);
  }

  public Loop start(String name, Duration interval, Runnable task) {
    return startAfter(Duration.ZERO, name, interval, task);
  }

  /** For upkeep that no one wakes or waits for, and that needs no thread of its own. */
  public void schedule(String name, Duration interval, Runnable work) {
    var task = new RepeatedTask(name, () -> takeTurn(work));
    sweeps.put(
        task,
        scheduler.scheduleWithFixedDelay(
            () -> notingAnError(name, task::attempt),
            0,
            interval.toMillis(),
            TimeUnit.MILLISECONDS));
  }

  /**
   * Gives work that may block for long a thread, until a turn says false or fails.
   *
   * @param atEnd runs on that thread, however the work ends
   */
  public void drain(String name, BooleanSupplier turn, Runnable atEnd) {
    var more = new AtomicBoolean(true);
    var task = new RepeatedTask(name, () -> takeTurn(() -> more.set(turn.getAsBoolean())));
    Thread thread =
        threads.newThread(
            () -> {
              try {
                while (!stopped && more.getAndSet(false)) {
                  task.attempt();
                }
              } finally {
                atEnd.run();
              }
            });
    thread.setName("baseline " + name);
    thread.start();
  }

  Loop startAfter(Duration pause, String name, Duration interval, Runnable task) {
    var loop = new Loop(new RepeatedTask(name, () -> takeTurn(task)), interval);
    running.add(loop);
    Thread thread =
        threads.newThread(
            () -> {
              notingAnError(name, () -> loop.run(pause));
              running.remove(loop);
            });
    thread.setName("baseline " + name);
    thread.start();
    return loop;
  }

  void stopAll() {
    stopped = true;
    running.forEach(Loop::stop);
    sweeps.forEach(
        (task, schedule) -> {
          task.stop();
          schedule.cancel(false);
        });
  }

  private void notingAnError(String name, Runnable work) {
    try {
      work.run();
    } catch (Error e) {
      casualty = name;
      throw e;
    }
  }

  /** A failure is carried past the container, which would wrap it and log it at every turn. */
  private void takeTurn(Runnable task) {
    var turn = new FutureTask<>(task, true);
    turns.take(turn);
    if (turn.state() == Future.State.FAILED) {
      if (turn.exceptionNow() instanceof Error error) {
        throw error;
      }
      throw (RuntimeException) turn.exceptionNow();
    }
  }
}
