package org.baseline.messaging.outbox;

import jakarta.annotation.PreDestroy;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Inject;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import org.baseline.messaging.Bodies;
import org.baseline.messaging.Directory;
import org.baseline.messaging.NotYet;
import org.baseline.messaging.Peer;
import org.baseline.messaging.broker.BrokerAccess;
import org.baseline.messaging.broker.BrokerSettings;
import org.baseline.messaging.broker.GuestConnection;
import org.baseline.messaging.broker.GuestLogin;
import org.baseline.messaging.broker.OwnBroker;
import org.baseline.messaging.broker.Queues;
import org.baseline.messaging.envelope.Envelope;
import org.baseline.messaging.envelope.Envelopes;
import org.baseline.messaging.envelope.MessageName;
import org.baseline.messaging.formats.Format;
import org.baseline.messaging.formats.PartnerFormats;
import org.baseline.nats.Broker;
import org.baseline.nats.BrokerAddress;
import org.baseline.nats.Publication;
import org.baseline.platform.Loop;
import org.baseline.platform.Loops;
import org.baseline.platform.NodeStarted;
import org.baseline.platform.Recheck;
import org.baseline.platform.Transactions;
import org.baseline.vault.OrganizationKeys;
import org.baseline.vault.ProtocolKeys;

/**
 * Empties the outbox. A message is published from memory once its transaction has committed, and
 * its row is deleted later, with others. The row is read only if that failed or the process died; a
 * message may then be sent twice, and its recipient ignores the repeat.
 */
@ApplicationScoped
class MessageRelay {
  private static final Duration SWEEP = Duration.ofSeconds(2);
  private static final Duration DELETE_WITHIN = Duration.ofSeconds(3);

  /** A younger row is most likely one that its own replica has sent and is about to delete. */
  private static final Duration LEFT_BEHIND_AFTER = Duration.ofSeconds(10);

  private static final Duration IDLE = Duration.ofMinutes(10);
  private static final int BATCH = 32;
  private static final int MOST_IN_MEMORY = 128;
  private static final int LARGEST_IN_MEMORY = 64 * 1024;

  @Inject OutgoingMessages messages;
  @Inject Instance<Directory> directory;
  @Inject ProtocolKeys keys;
  @Inject BrokerAccess access;
  @Inject OwnBroker own;
  @Inject Bodies bodies;
  @Inject PartnerFormats formats;
  @Inject Transactions transactions;
  @Inject Loops loops;
  @Inject Clock clock;

  private final Map<Route, RouteSender> senders = new ConcurrentHashMap<>();
  private final BlockingQueue<UUID> published = new LinkedBlockingQueue<>();
  private final Recheck table = new Recheck();

  void start(@Observes NodeStarted started) {
    loops.start("outbox sweep", SWEEP, this::sweep);
  }

  @PreDestroy
  void stop() {
    senders.values().forEach(RouteSender::dismiss);
  }

  /** For a message whose row has been committed. */
  void relay(OutgoingMessage message) {
    senderOf(message.route()).take(message);
  }

  /** For rows that came into the outbox by another way. */
  void catchUp(Route route) {
    senderOf(route).catchUp();
  }

  private RouteSender senderOf(Route route) {
    return senders.computeIfAbsent(route, RouteSender::new);
  }

  private void sweep() {
    for (RouteSender sender : List.copyOf(senders.values())) {
      if (sender.behind.get()) {
        sender.wake();
      } else if (sender.isIdle() && senders.remove(sender.route, sender)) {
        sender.dismiss();
      }
    }
    table.runIfDue(() -> transactions.inNewTransaction(this::tidyTable).forEach(this::catchUp));
  }

  /** Returns the routes that have messages which nobody seems to be sending. */
  private List<Route> tidyTable() {
    deletePublished();
    return messages.routesWaitingSince(clock.instant().minus(LEFT_BEHIND_AFTER));
  }

  private void deletePublished() {
    var ids = new ArrayList<UUID>();
    published.drainTo(ids);
    messages.removeSent(ids);
  }

  private Publication seal(OutgoingMessage message, OrganizationKeys sender, Peer peer) {
    var envelope =
        new Envelope(
            message.id(),
            sender.address(),
            peer.address(),
            MessageName.parse(message.type()),
            message.sentAt(),
            bodies.open(Bodies.Kind.MESSAGE, message.sealedBody()));
    return new Publication(
        Queues.inboxSubject(peer.address()),
        Envelopes.seal(envelope, sender.signing(), peer.encryption()));
  }

  /** Each route has a thread of its own, so a dead peer holds up no other. */
  private final class RouteSender {
    private final Route route;
    private final GuestConnection guest = new GuestConnection();
    private final BlockingQueue<OutgoingMessage> fresh = new ArrayBlockingQueue<>(MOST_IN_MEMORY);

    /** Whether the table may have messages to send that are not in memory. */
    private final AtomicBoolean behind = new AtomicBoolean();

    private final Recheck loginCheck = new Recheck(Duration.ofMinutes(1));
    private final Loop loop;
    private Optional<GuestLogin> login = Optional.empty();
    private volatile Instant wokenAt = clock.instant();

    RouteSender(Route route) {
      this.route = route;
      this.loop = loops.start("relay to " + route.recipient(), IDLE.multipliedBy(2), this::drain);
    }

    void take(OutgoingMessage message) {
      if (message.sealedBody().length <= LARGEST_IN_MEMORY && fresh.offer(message)) {
        wake();
      } else {
        catchUp();
      }
    }

    void catchUp() {
      behind.set(true);
      wake();
    }

    void wake() {
      wokenAt = clock.instant();
      loop.wake();
    }

    boolean isIdle() {
      return wokenAt.plus(IDLE).isBefore(clock.instant());
    }

    void dismiss() {
      loop.stop();
      guest.close();
    }

    private void drain() {
      try {
        Peer peer =
            directory
                .get()
                .find(route.recipient())
                .orElseThrow(() -> new NotYet(route.recipient() + " is not in the registry"));
        formats.require(
            route.organizationId(), route.recipient(), Format.ENVELOPE, Envelope.FORMAT);
        Broker broker = brokerOf(peer);
        while (behind.get() || !fresh.isEmpty()) {
          if (behind.getAndSet(false)) {
            // Apart, since a failure to publish must not bring these rows back.
            transactions.inNewTransaction(MessageRelay.this::deletePublished);
            transactions.inNewTransaction(() -> sendFromTable(peer, broker));
          } else {
            sendFromMemory(peer, broker);
          }
        }
      } catch (RuntimeException e) {
        behind.set(true);
        loginCheck.now();
        throw e;
      }
    }

    private void sendFromMemory(Peer peer, Broker broker) {
      var batch = new ArrayList<OutgoingMessage>();
      fresh.drainTo(batch, BATCH);
      published.addAll(publish(batch, peer, broker));
      table.within(DELETE_WITHIN);
    }

    private void sendFromTable(Peer peer, Broker broker) {
      List<OutgoingMessage> batch = messages.claim(route, BATCH);
      List<UUID> stored = publish(batch, peer, broker);
      messages.removeSent(stored);
      fresh.removeIf(message -> stored.contains(message.id()));
      if (batch.size() == BATCH) {
        behind.set(true);
      }
    }

    /** Returns the ids of those that the broker has stored. Only their rows may be deleted. */
    private List<UUID> publish(List<OutgoingMessage> batch, Peer peer, Broker broker) {
      OrganizationKeys sender = keys.of(route.organizationId());
      int stored = broker.publish(batch.stream().map(one -> seal(one, sender, peer)).toList());
      if (stored < batch.size()) {
        behind.set(true);
      }
      return batch.stream().limit(stored).map(OutgoingMessage::id).toList();
    }

    /** Our own login is only ever used at our own URL, whatever a peer has registered. */
    private Broker brokerOf(Peer peer) {
      BrokerAddress address = BrokerAddress.parse(peer.endpoint());
      BrokerSettings settings = access.settings();
      if (address.equals(settings.publicAddress())) {
        return own.connection();
      }
      loginCheck.runIfDue(() -> login = access.remembered(route.organizationId(), peer.address()));
      return guest.to(address, login, settings.trust());
    }
  }
}
