package org.baseline.messaging.outbox;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.UUID;
import org.baseline.jobs.Job;
import org.baseline.jobs.JobHandler;
import org.baseline.jobs.JobType;
import org.baseline.jobs.Jobs;
import org.baseline.messaging.Message;
import org.baseline.messaging.MessageHandler;
import org.baseline.messaging.MessageType;
import org.baseline.messaging.NotYet;
import org.baseline.messaging.Opcode;
import org.baseline.messaging.Received;
import org.baseline.messaging.formats.PartnerFormats;
import org.baseline.platform.Address;
import org.baseline.platform.Transactions;

/**
 * Makes up for a broker that has lost what it had stored. Messages are sent again with the ids that
 * they had, so the recipient ignores those that did reach it.
 */
@ApplicationScoped
public class Resends implements MessageHandler<Resends.Request>, JobHandler<Resends.Resend> {
  /** The sender's inbox was lost, with whatever waited in it. */
  @MessageType(opcode = Opcode.SYNC, name = "resend-request", since = 2)
  public record Request() implements Message {}

  @JobType(name = "resend-messages")
  public record Resend(UUID organizationId, Address partner, Instant askedAt) implements Job {}

  /** Less than the time after which the outbox gives a message up. */
  public static final Duration KEPT_FOR = Duration.ofDays(6);

  @Inject SentMessages sent;
  @Inject Outbox outbox;
  @Inject MessageRelay relay;
  @Inject PartnerFormats formats;
  @Inject Jobs jobs;
  @Inject Transactions transactions;
  @Inject Clock clock;

  /** A request is small and its answer may hold proving keys, so a partner gets one a minute. */
  private final Cache<Route, Boolean> recentlyServed =
      Caffeine.newBuilder().expireAfterWrite(Duration.ofMinutes(1)).build();

  /** Does nothing if the partner's node is of a release that keeps no copies. */
  public void askFor(UUID organizationId, Address partner) {
    if (formats.protocolOf(organizationId, partner) >= 2) {
      outbox.send(organizationId, partner, new Request());
    }
  }

  /** Sends the partner again what it was sent with this opcode. */
  @Transactional
  public void repeat(UUID organizationId, Address partner, Opcode opcode) {
    var route = new Route(organizationId, partner);
    sent.requeue(route, opcode);
    transactions.afterCommit(() -> relay.catchUp(route));
  }

  @Override
  public void handle(Received<Request> received) {
    if (sent.anyOn(new Route(received.organizationId(), received.sender()))) {
      jobs.submitFor(
          received, new Resend(received.organizationId(), received.sender(), clock.instant()));
    }
  }

  @Override
  @Transactional
  public void handle(Resend job) {
    var route = new Route(job.organizationId(), job.partner());
    // A row outlasts its publication by some seconds, and has no copy until it is gone.
    if (sent.anyStillInOutbox(route, job.askedAt())) {
      throw new NotYet("earlier messages to " + job.partner() + " are still in the outbox");
    }
    if (recentlyServed.asMap().putIfAbsent(route, true) != null) {
      throw new NotYet(job.partner() + " was sent its messages again less than a minute ago");
    }
    repeat(job.organizationId(), job.partner(), Opcode.JOIN);
    repeat(job.organizationId(), job.partner(), Opcode.SYNC);
  }
}
