package org.baseline.platform;

import jakarta.annotation.Resource;
import jakarta.enterprise.concurrent.ManagedThreadFactory;
import jakarta.enterprise.context.ApplicationScoped;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/** Runs the node's background loops on the container's threads. */
@ApplicationScoped
public class Loops {
  @Resource ManagedThreadFactory threads;

  private final List<Loop> running = new CopyOnWriteArrayList<>();

  private volatile @Nullable String casualty;

  /** A loop that an error has ended, which only a restart brings back. */
  public Optional<String> casualty() {
    return Optional.ofNullable(casualty);
  }

  public Loop start(String name, Duration interval, Runnable task) {
    var loop = new Loop(name, interval, task);
    running.add(loop);
    Thread thread =
        threads.newThread(() -> {
          try {
            loop.run();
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
}
