package org.baseline.messaging.broker;

import jakarta.annotation.PreDestroy;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.baseline.identity.OrganizationCreated;
import org.baseline.identity.Organizations;
import org.baseline.jobs.Lane;
import org.baseline.messaging.NotYet;
import org.baseline.nats.Broker;
import org.baseline.nats.JetStreamAdapter;
import org.baseline.nats.WorkQueue;
import org.baseline.platform.Address;
import org.baseline.platform.Dependency;
import org.baseline.platform.Loop;
import org.baseline.platform.Loops;
import org.baseline.platform.Meters;
import org.baseline.platform.NodeStarted;
import org.baseline.platform.NodeStarting;
import org.baseline.platform.Recheck;
import org.baseline.platform.Setting;
import org.baseline.platform.Transactions;
import org.baseline.vault.OrganizationKeys;
import org.baseline.vault.ProtocolKeys;
import org.jspecify.annotations.Nullable;

/**
 * Connects to this node's broker and opens its queues to the message-driven beans. It keeps at it,
 * so a broker that starts late or comes back empty is set up with no restart.
 */
@ApplicationScoped
public class OwnBroker implements Dependency {
  private static final Logger LOG = Logger.getLogger(OwnBroker.class.getName());
  private static final Duration CHECK = Duration.ofSeconds(3);

  @Inject BrokerAccess access;
  @Inject NodeIdentity node;
  @Inject Organizations organizations;
  @Inject ProtocolKeys keys;
  @Inject Transactions transactions;
  @Inject Loops loops;
  @Inject Meters meters;
  @Inject Event<InboxLost> losses;

  private volatile @Nullable Queues queues;
  private volatile @Nullable Broker broker;
  private volatile @Nullable Loop upkeep;
  private volatile boolean declared;
  private @Nullable Instant inboxCreatedAt;
  private volatile List<Address> hosted = List.of();
  private final Recheck hostedCheck = new Recheck(Duration.ofSeconds(30));

  void checkSettings(@Observes NodeStarting starting) {
    access.settings();
    Setting.MESSAGING_INBOX_WORKERS.positive();
    Stream.of(Lane.values()).forEach(OwnBroker::workersOf);
    queues = Queues.read(node.id());
  }

  void start(@Observes NodeStarted started) {
    upkeep = loops.start("broker upkeep", CHECK, this::openQueues);
    meters.gauge(
        "baseline_inbox_messages", "Messages from partners that wait on the broker.", this::unread);
  }

  void openInbox(@Observes OrganizationCreated created) {

    Loop running = upkeep;
    if (running != null) {
      transactions.afterCommit(
          () -> {
            hostedCheck.now();
            running.wake();
          });
    }
  }

  @PreDestroy
  void stop() {
    Broker connected = broker;
    if (connected != null) {
      connected.close();
    }
  }

  @Override
  public Optional<String> outage() {
    return declared && isConnected()
        ? Optional.empty()
        : Optional.of("the node cannot use its NATS server; its log has the cause");
  }

  public boolean isConnected() {
    Broker connected = broker;
    return connected != null && connected.isConnected();
  }

  public Broker connection() {
    Broker connected = broker;
    if (connected == null) {
      throw new NotYet("the node has not reached its broker yet");
    }
    return connected;
  }

  public Queues queues() {
    return Objects.requireNonNull(queues, "the node has not started");
  }

  private long unread() {
    if (!isConnected()) {
      throw new NotYet("the broker is out of reach");
    }
    return connection().depth(queues().inbox(hosted));
  }

  private void readHosted() {
    hosted = organizations.ids().stream().map(keys::of).map(OrganizationKeys::address).toList();
  }

  private void openQueues() {
    Broker connected = broker;
    if (connected == null) {
      BrokerSettings settings = access.settings();
      connected = Broker.own(settings.address(), settings.login(), settings.trust());
    }
    boolean done = false;
    try {
      for (Lane lane : Lane.values()) {
        open(connected, Queues.nameOf(lane), queues().jobs(lane), workersOf(lane));
      }
      hostedCheck.runIfDue(this::readHosted);
      if (!hosted.isEmpty()) {
        int workers = Setting.MESSAGING_INBOX_WORKERS.positive();
        open(connected, Queues.INBOX, queues().inbox(hosted), workers);
        noteInbox(connected.createdAt(queues().inbox(hosted)));
      }
      done = true;
    } finally {
      // Last, so that the relays do not publish to streams that are about to be made.
      broker = connected;
      declared = done;
    }
  }

  private void noteInbox(Instant createdAt) {
    if (!createdAt.equals(inboxCreatedAt)) {
      transactions.inNewTransaction(
          () -> {
            if (node.replacesAnInbox(createdAt)) {
              LOG.warning(
                  "the broker has lost this node's inbox; partners are asked to send again");
              losses.fire(new InboxLost());
            }
          });
      inboxCreatedAt = createdAt;
    }
  }

  private static void open(Broker broker, String name, WorkQueue queue, int workers) {
    broker.declare(queue);
    JetStreamAdapter.deployed().open(name, broker, queue, workers);
  }

  private static int workersOf(Lane lane) {
    Setting workers =
        switch (lane) {
          case FAST -> Setting.MESSAGING_FAST_WORKERS;
          case SLOW -> Setting.MESSAGING_SLOW_WORKERS;
          case EXTERNAL -> Setting.MESSAGING_EXTERNAL_WORKERS;
        };
    return workers.positive();
  }
}
