package org.baseline.platform;

import jakarta.annotation.Resource;
import jakarta.enterprise.concurrent.ManagedThreadFactory;
import jakarta.enterprise.context.ApplicationScoped;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** Runs the node's background loops on the container's threads. */
@ApplicationScoped
public class Loops {
  @Resource ManagedThreadFactory threads;

  private final List<Loop> running = new CopyOnWriteArrayList<>();

  public Loop start(String name, Duration interval, Runnable task) {
    var loop = new Loop(name, interval, task);
    running.add(loop);
    Thread thread =
        threads.newThread(
            () -> {
              loop.run();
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
