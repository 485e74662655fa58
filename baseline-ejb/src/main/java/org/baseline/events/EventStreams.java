package org.baseline.events;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.baseline.identity.Organizations;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.Loop;
import org.baseline.platform.Loops;
import org.baseline.platform.NodeStarted;
import org.baseline.platform.NodeStarting;
import org.baseline.platform.Refusal;
import org.baseline.platform.Setting;
import org.jspecify.annotations.Nullable;

/** Feeds subscribers from the log. Each has its own thread, so a slow one holds up no other. */
@ApplicationScoped
public class EventStreams {
  /** What other instances write wakes nobody here, and is found by this poll. */
  private static final Duration POLL = Duration.ofSeconds(1);

  /** A client that comes back shows its token again, so a revoked one stops working. */
  private static final Duration LIFETIME = Duration.ofMinutes(5);

  private static final int MAX_ON_INSTANCE = 512;
  private static final int BATCH = 500;

  @Inject EventLog log;
  @Inject Organizations organizations;
  @Inject Loops loops;
  @Inject Clock clock;

  private final List<Feed> feeds = new CopyOnWriteArrayList<>();

  void checkSettings(@Observes NodeStarting starting) {
    Setting.EVENTS_RETENTION.duration();
    Setting.EVENTS_HEARTBEAT.duration();
    Setting.EVENTS_MAX_STREAMS.positive();
  }

  void start(@Observes NodeStarted started) {
    loops.schedule("event log upkeep", Duration.ofMinutes(1), this::tidy);
  }

  /** Starts after the given position; 0 is before all that is kept, and null is the present. */
  public void open(UUID organizationId, @Nullable Long after, Subscriber subscriber) {
    long position = startingPoint(organizationId, after);
    synchronized (feeds) {
      int limit = Setting.EVENTS_MAX_STREAMS.positive();
      if (feeds.size() >= MAX_ON_INSTANCE || feedsOf(organizationId).count() >= limit) {
        throw new Refusal(
            ErrorCode.TOO_MANY_REQUESTS,
            "too many event streams are open; an organization may have " + limit);
      }
      var feed = new Feed(organizationId, position, subscriber);
      feeds.add(feed);
      feed.loop.complete(loops.start("event stream", POLL, feed::turn));
    }
  }

  void wake(UUID organizationId) {
    feedsOf(organizationId).forEach(Feed::wake);
  }

  private Stream<Feed> feedsOf(UUID organizationId) {
    return feeds.stream().filter(feed -> feed.organizationId.equals(organizationId));
  }

  private long startingPoint(UUID organizationId, @Nullable Long after) {
    long head = log.number(organizationId);
    if (after == null) {
      return head;
    }
    if (after > head) {
      throw Refusal.invalid(
          "Last-Event-ID", "there is no event " + after + "; the last is " + head);
    }
    long lastPruned =
        log.after(organizationId, 0, 1).stream()
            .mapToLong(first -> first.position() - 1)
            .findFirst()
            .orElse(head);
    if (after != 0 && after < lastPruned) {
      throw new Refusal(
          ErrorCode.GONE,
          "the events up to "
              + lastPruned
              + " are no longer kept; read the present state, and start anew");
    }
    return Math.max(after, lastPruned);
  }

  private void tidy() {
    Instant before = clock.instant().minus(Setting.EVENTS_RETENTION.duration());
    for (UUID organizationId : organizations.ids()) {
      log.number(organizationId);
      log.prune(organizationId, before);
    }
  }

  private final class Feed {
    private final UUID organizationId;
    private final Subscriber subscriber;
    private final Instant end = clock.instant().plus(LIFETIME);
    private final Duration heartbeat = Setting.EVENTS_HEARTBEAT.duration();
    private final CompletableFuture<Loop> loop = new CompletableFuture<>();
    private long position;
    private Instant nextHeartbeat = Instant.EPOCH;

    Feed(UUID organizationId, long position, Subscriber subscriber) {
      this.organizationId = organizationId;
      this.position = position;
      this.subscriber = subscriber;
    }

    void wake() {
      loop.join().wake();
    }

    void turn() {
      if (clock.instant().isAfter(end) || !beat() || !catchUp()) {
        feeds.remove(this);
        loop.join().stop();
        subscriber.close();
      }
    }

    private boolean beat() {
      if (clock.instant().isBefore(nextHeartbeat)) {
        return true;
      }
      nextHeartbeat = clock.instant().plus(heartbeat);
      return subscriber.heartbeat(position);
    }

    /** A reader that pruning has overtaken is cut off, and learns of it when it comes back. */
    private boolean catchUp() {
      long head = log.number(organizationId);
      if (position == head) {
        return true;
      }
      List<LoggedEvent> events = log.after(organizationId, position, BATCH);
      for (LoggedEvent event : events) {
        if (event.position() != position + 1 || !subscriber.send(event)) {
          return false;
        }
        position++;
      }
      if (position < head) {
        wake();
      }
      return !events.isEmpty();
    }
  }
}
