package org.baseline.platform;

import jakarta.annotation.Resource;
import jakarta.enterprise.concurrent.ManagedThreadFactory;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import org.jspecify.annotations.Nullable;

/** Runs the node's background loops on the container's threads. */
@ApplicationScoped
public class Loops {
  @Resource ManagedThreadFactory threads;
  @Inject Turns turns;

  private final List<Loop> running = new CopyOnWriteArrayList<>();

  private volatile @Nullable String casualty;

  /** A loop that an error has ended, which only a restart brings back. */
  public Optional<String> casualty() {
    return Optional.ofNullable(casualty);
  }

  public Loop start(String name, Duration interval, Runnable task) {
    return startAfter(Duration.ZERO, name, interval, task);
  }

  Loop startAfter(Duration pause, String name, Duration interval, Runnable task) {
    var loop = new Loop(name, interval, () -> takeTurn(task));
    running.add(loop);
    Thread thread =
        threads.newThread(
            () -> {
              try {
                loop.run(pause);
              } catch (Error e) {
                casualty = name;
                throw e;
              }
              running.remove(loop);
            });
    thread.setName("baseline " + name);
    thread.start();
    return loop;
  }

  void stopAll() {
    running.forEach(Loop::stop);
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
