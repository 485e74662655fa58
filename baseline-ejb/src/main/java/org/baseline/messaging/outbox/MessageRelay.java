package org.baseline.messaging.outbox;

import jakarta.annotation.PreDestroy;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.baseline.messaging.Bodies;
import org.baseline.messaging.Directory;
import org.baseline.messaging.NotYet;
import org.baseline.messaging.Peer;
import org.baseline.messaging.broker.BrokerAccess;
import org.baseline.messaging.broker.BrokerSettings;
import org.baseline.messaging.broker.GuestConnection;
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
import org.baseline.platform.Transactions;
import org.baseline.vault.OrganizationKeys;
import org.baseline.vault.ProtocolKeys;

/** Empties the outbox. Each route has a sender of its own, so a dead peer holds up no other. */
@ApplicationScoped
class MessageRelay {
  private static final Duration SWEEP = Duration.ofSeconds(2);
  private static final Duration IDLE = Duration.ofMinutes(10);
  private static final int BATCH = 32;

  @Inject OutgoingMessages messages;
  @Inject Instance<Directory> directory;
  @Inject ProtocolKeys keys;
  @Inject BrokerAccess access;
  @Inject OwnBroker own;
  @Inject Bodies bodies;
  @Inject PartnerFormats formats;
  @Inject Transactions transactions;
  @Inject Loops loops;

  private final Map<Route, RouteSender> senders = new ConcurrentHashMap<>();

  void start(@Observes NodeStarted started) {
    loops.start("outbox sweep", SWEEP, this::sweep);
  }

  @PreDestroy
  void stop() {
    senders.values().forEach(RouteSender::dismiss);
  }

  void wake(Route route) {
    senders.computeIfAbsent(route, RouteSender::new).wake();
  }

  /** Finds what no commit announces: what failed, and what a stopped instance left behind. */
  private void sweep() {
    messages.waitingRoutes().forEach(this::wake);
    for (RouteSender sender : List.copyOf(senders.values())) {
      if (sender.isIdle() && senders.remove(sender.route, sender)) {
        sender.dismiss();
      }
    }
  }

  /** A row is deleted only once the broker has stored it. Says whether more may be waiting. */
  private boolean relayBatch(Route route, Peer peer, Broker broker) {
    List<OutgoingMessage> batch = messages.claim(route, BATCH);
    OrganizationKeys sender = keys.of(route.organizationId());
    int stored = broker.publish(batch.stream().map(one -> seal(one, sender, peer)).toList());
    batch.subList(0, stored).forEach(messages::remove);
    return batch.size() == BATCH || stored < batch.size();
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

  private final class RouteSender {
    private final Route route;
    private final GuestConnection guest = new GuestConnection();
    private final Loop loop;
    private volatile Instant wokenAt = Instant.now();

    RouteSender(Route route) {
      this.route = route;
      this.loop = loops.start("relay to " + route.recipient(), IDLE.multipliedBy(2), this::drain);
    }

    void wake() {
      wokenAt = Instant.now();
      loop.wake();
    }

    boolean isIdle() {
      return wokenAt.plus(IDLE).isBefore(Instant.now());
    }

    void dismiss() {
      loop.stop();
      guest.close();
    }

    private void drain() {
      Peer peer =
          directory
              .get()
              .find(route.recipient())
              .orElseThrow(() -> new NotYet(route.recipient() + " is not in the registry"));
      formats.require(route.organizationId(), route.recipient(), Format.ENVELOPE, Envelope.FORMAT);
      Broker broker = brokerOf(peer);
      boolean more = true;
      while (more) {
        more = transactions.inNewTransaction(() -> relayBatch(route, peer, broker));
      }
    }

    /** Our own login is only ever used at our own URL, whatever a peer has registered. */
    private Broker brokerOf(Peer peer) {
      BrokerAddress address = BrokerAddress.parse(peer.endpoint());
      BrokerSettings settings = access.settings();
      return address.equals(settings.publicAddress())
          ? own.connection()
          : guest.to(
              address, access.remembered(route.organizationId(), peer.address()), settings.trust());
    }
  }
}
