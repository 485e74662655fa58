package org.baseline.nats;

import io.nats.client.JetStreamApiException;
import io.nats.client.JetStreamSubscription;
import io.nats.client.Message;
import jakarta.resource.spi.UnavailableException;
import jakarta.resource.spi.endpoint.MessageEndpoint;
import jakarta.resource.spi.endpoint.MessageEndpointFactory;
import jakarta.resource.spi.work.Work;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Takes one message at a time from a queue to a bean. It asks for the next only when it is free, so
 * what it cannot start on is left to the other instances.
 */
final class Worker implements Work {
  private static final Logger LOG = Logger.getLogger(Worker.class.getName());
  private static final Duration LONG_POLL = Duration.ofSeconds(2);
  private static final Duration PAUSE_AFTER_FAILURE = Duration.ofSeconds(1);

  private final Broker broker;
  private final WorkQueue queue;
  private final MessageEndpointFactory bean;
  private final Timer timer;
  private final CountDownLatch released = new CountDownLatch(1);
  private @Nullable Message inHand;

  Worker(Broker broker, WorkQueue queue, MessageEndpointFactory bean, Timer timer) {
    this.broker = broker;
    this.queue = queue;
    this.bean = bean;
    this.timer = timer;
  }

  @Override
  public void run() {
    TimerTask heartbeat = new Heartbeat();
    long period = queue.ackWait().toMillis() / 4;
    timer.schedule(heartbeat, period, period);
    try {
      do {
        consumeUntilBroken();
      } while (!released.await(PAUSE_AFTER_FAILURE.toMillis(), TimeUnit.MILLISECONDS));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      heartbeat.cancel();
    }
  }

  @Override
  public void release() {
    released.countDown();
  }

  private boolean isWanted() {
    return released.getCount() > 0 && !Thread.currentThread().isInterrupted();
  }

  private void consumeUntilBroken() {
    try {
      JetStreamSubscription subscription = broker.subscribe(queue);
      try {
        while (isWanted()) {
          subscription.fetch(1, LONG_POLL).forEach(this::deliver);
        }
      } finally {
        subscription.unsubscribe();
      }
    } catch (IOException | JetStreamApiException | RuntimeException e) {
      LOG.log(Level.FINE, "cannot read " + queue.stream() + " at present", e);
    }
  }

  private void deliver(Message message) {
    hold(message);
    Verdict verdict = isWanted() ? ask(message) : new Verdict.Again(Duration.ZERO);
    hold(null);
    switch (verdict) {
      case Verdict.Done _ -> message.ack();
      case Verdict.Again(Duration pause) -> message.nakWithDelay(pause);
    }
  }

  private Verdict ask(Message message) {
    try {
      MessageEndpoint endpoint = bean.createEndpoint(null);
      try {
        Instant storedAt = message.metaData().timestamp().toInstant();
        return ((QueueListener) endpoint)
            .onMessage(message.getSubject(), message.getData(), storedAt);
      } finally {
        endpoint.release();
      }
    } catch (UnavailableException | RuntimeException e) {
      LOG.log(Level.WARNING, "a message of " + queue.stream() + " failed and will come again", e);
      return new Verdict.Again(PAUSE_AFTER_FAILURE);
    }
  }

  private synchronized void hold(@Nullable Message message) {
    inHand = message;
  }

  private synchronized void extendDeadline() {
    if (inHand != null) {
      inHand.inProgress();
    }
  }

  /** Tells the broker that slow work is alive, so that it is not given to a second worker. */
  private final class Heartbeat extends TimerTask {
    @Override
    public void run() {
      try {
        extendDeadline();
      } catch (RuntimeException e) {
        // An exception would end the timer, which all workers share.
        LOG.log(Level.FINE, "cannot extend a deadline in " + queue.stream(), e);
      }
    }
  }
}
