package org.baseline.nats;

import io.nats.client.Connection;
import io.nats.client.JetStream;
import io.nats.client.JetStreamApiException;
import io.nats.client.JetStreamManagement;
import io.nats.client.JetStreamSubscription;
import io.nats.client.Nats;
import io.nats.client.Options;
import io.nats.client.PullSubscribeOptions;
import io.nats.client.api.AckPolicy;
import io.nats.client.api.ConsumerConfiguration;
import io.nats.client.api.DiscardPolicy;
import io.nats.client.api.PublishAck;
import io.nats.client.api.RetentionPolicy;
import io.nats.client.api.StorageType;
import io.nats.client.api.StreamConfiguration;
import io.nats.client.api.StreamInfo;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** A connection to a NATS server or cluster. Its methods throw {@link BrokerUnavailable}. */
public final class Broker implements AutoCloseable {

  private static final Duration TIMEOUT = Duration.ofSeconds(5);
  private static final int STREAM_NOT_FOUND = 10059;

  private final BrokerAddress address;
  private final Connection connection;
  private final JetStream streams;
  private final JetStreamManagement management;

  private Broker(BrokerAddress address, Connection connection) throws IOException {
    this.address = address;
    this.connection = connection;
    this.streams = connection.jetStream();
    this.management = connection.jetStreamManagement();
  }

  /** Connects to our own broker. Once made, the connection mends itself for ever. */
  public static Broker own(BrokerAddress address, @Nullable Login login, Trust trust) {
    return connect(
        address,
        options(address, login, trust).maxReconnects(-1).reconnectWait(Duration.ofMillis(250)));
  }

  /** Connects to another's broker, and only at the address given. A broken one stays broken. */
  public static Broker asGuest(BrokerAddress address, @Nullable Login login, Trust trust) {
    return connect(address, options(address, login, trust).noReconnect().ignoreDiscoveredServers());
  }

  private static Options.Builder options(
      BrokerAddress address, @Nullable Login login, Trust trust) {
    var options =
        Options.builder()
            .servers(address.servers().stream().map(URI::toString).toArray(String[]::new))
            .connectionName("baseline")
            .connectionTimeout(TIMEOUT)
            .pingInterval(Duration.ofSeconds(10))
            // The one mode that keeps the name, to which the certificate is matched.
            .hostnameResolveMode(Options.HostnameResolveMode.HappyEyeballs)
            // The sender keeps what is unacknowledged, so a buffer would only make duplicates.
            .reconnectBufferSize(0);
    if (login != null) {
      options.userInfo(login.user(), login.password());
    }
    return address.usesTls() ? options.sslContext(trust.context()) : options;
  }

  private static Broker connect(BrokerAddress address, Options.Builder options) {
    var troubles = new Troubles(address);
    try {
      return new Broker(address, Nats.connect(options.errorListener(troubles).build()));
    } catch (IOException e) {
      throw new BrokerUnavailable(
          "cannot connect to the broker at " + address, troubles.firstOr(e));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new BrokerUnavailable("interrupted while connecting to " + address, e);
    }
  }

  public boolean isConnected() {
    return connection.getStatus() == Connection.Status.CONNECTED;
  }

  /** Makes the queue, or brings it up to date. It gains subjects but never loses one. */
  public void declare(WorkQueue queue) {
    try {
      Optional<StreamConfiguration> present = configurationOf(queue);
      var subjects = new TreeSet<>(queue.subjects());
      present.ifPresent(stream -> subjects.addAll(stream.getSubjects()));
      var wanted =
          StreamConfiguration.builder()
              .name(queue.stream())
              .subjects(subjects)
              .storageType(StorageType.File)
              .retentionPolicy(RetentionPolicy.WorkQueue)
              .discardPolicy(DiscardPolicy.New)
              .maxBytes(queue.maxBytes())
              .replicas(queue.replicas())
              .build();
      if (present.isEmpty()) {
        management.addStream(wanted);
      } else if (differ(present.get(), wanted)) {
        management.updateStream(wanted);
      }
      if (!management.getConsumerNames(queue.stream()).contains(WorkQueue.CONSUMER)) {
        management.addOrUpdateConsumer(queue.stream(), consumerOf(queue));
      }
    } catch (IOException | JetStreamApiException | IllegalStateException e) {
      throw new BrokerUnavailable("cannot declare " + queue.stream() + " at " + address, e);
    }
  }

  private Optional<StreamConfiguration> configurationOf(WorkQueue queue)
      throws IOException, JetStreamApiException {
    try {
      return Optional.of(management.getStreamInfo(queue.stream()).getConfiguration());
    } catch (JetStreamApiException e) {
      if (e.getApiErrorCode() == STREAM_NOT_FOUND) {
        return Optional.empty();
      }
      throw e;
    }
  }

  private static boolean differ(StreamConfiguration present, StreamConfiguration wanted) {
    return !present.getSubjects().containsAll(wanted.getSubjects())
        || present.getMaxBytes() != wanted.getMaxBytes()
        || present.getReplicas() != wanted.getReplicas();
  }

  private static ConsumerConfiguration consumerOf(WorkQueue queue) {
    return ConsumerConfiguration.builder()
        .durable(WorkQueue.CONSUMER)
        .ackPolicy(AckPolicy.Explicit)
        .ackWait(queue.ackWait())
        // A message that was put off counts as pending, and must not keep the others out.
        .maxAckPending(Integer.MAX_VALUE)
        .build();
  }

  /** How many messages the queue holds, those being worked on included. */
  public long depth(WorkQueue queue) {
    return infoOf(queue).getStreamState().getMsgCount();
  }

  /** When the queue was made, to the millisecond. It changes only if the broker loses the queue. */
  public Instant createdAt(WorkQueue queue) {
    return infoOf(queue).getCreateTime().toInstant().truncatedTo(ChronoUnit.MILLIS);
  }

  private StreamInfo infoOf(WorkQueue queue) {
    try {
      return management.getStreamInfo(queue.stream());
    } catch (IOException | JetStreamApiException | IllegalStateException e) {
      throw new BrokerUnavailable("cannot read " + queue.stream() + " at " + address, e);
    }
  }

  /**
   * Sends all at once and waits until they are stored. Returns how many, counted from the first,
   * certainly are, and throws if that is none.
   */
  public int publish(List<Publication> batch) {
    long deadline = System.nanoTime() + TIMEOUT.multipliedBy(2).toNanos();
    int stored = 0;
    try {
      List<CompletableFuture<PublishAck>> acks =
          batch.stream().map(one -> streams.publishAsync(one.subject(), one.payload())).toList();
      for (CompletableFuture<PublishAck> ack : acks) {
        ack.get(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
        stored++;
      }
    } catch (ExecutionException
        | TimeoutException
        | IllegalStateException
        | IllegalArgumentException e) {
      if (stored == 0) {
        throw new BrokerUnavailable("the broker at " + address + " did not take a message", e);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new BrokerUnavailable("interrupted while publishing at " + address, e);
    }
    return stored;
  }

  JetStreamSubscription subscribe(WorkQueue queue) throws IOException, JetStreamApiException {
    return streams.subscribe(null, PullSubscribeOptions.bind(queue.stream(), WorkQueue.CONSUMER));
  }

  @Override
  public void close() {
    try {
      connection.close();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
