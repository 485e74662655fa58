package org.baseline.delivery;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.baseline.delivery.connector.Declined;
import org.baseline.delivery.connector.Delivery;
import org.baseline.delivery.network.SystemNetwork;
import org.baseline.messaging.Failure;
import org.baseline.platform.Address;
import org.baseline.platform.Json;
import org.baseline.platform.NodeStarting;
import org.baseline.platform.Refusal;
import org.baseline.platform.Setting;
import org.baseline.platform.Transactions;
import org.baseline.registry.Workgroups;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Makes one attempt to hand a system the notice that has been due longest. */
@ApplicationScoped
class Deliverer {
  /** How long a lease outlasts its deadline. */
  static final Duration MARGIN = Duration.ofSeconds(5);

  private static final Logger LOG = Logger.getLogger(Deliverer.class.getName());

  @Inject Deliveries deliveries;
  @Inject Connectors connectors;
  @Inject OutboundMappings mappings;
  @Inject SystemNetwork network;
  @Inject Workgroups workgroups;
  @Inject Transactions transactions;
  @Inject Clock clock;

  void checkSettings(@Observes NodeStarting starting) {
    pauses();
  }

  /** False if there was nothing to attempt. */
  boolean deliverNext(SystemKey system) {
    Instant deadline = clock.instant().plus(network.timeout());
    Optional<Deliveries.Attempt> attempt = deliveries.lease(system, deadline.plus(MARGIN));
    attempt.ifPresent(leased -> call(leased.system(), leased.delivery(), deadline));
    return attempt.isPresent();
  }

  private void call(SystemOfRecord system, PendingDelivery delivery, Instant deadline) {
    String subject = "a notice";
    try {
      byte[] payload = deliveries.payloadOf(delivery);
      JsonNode notice = Json.MAPPER.readTree(payload);
      subject = subjectOf(notice, delivery);
      byte[] mapped;
      try {
        mapped = mappings.apply(system, payload);
      } catch (Refusal e) {
        // Trying again mends no mapping, so the record is a dead letter at once, to be replayed.
        deliveries.failed(delivery, e.reason(), List.of(), Duration.ZERO);
        return;
      }
      connectors
          .of(system.profile().type())
          .deliver(connectors.open(system), new Leased(system, delivery, mapped, deadline));
    } catch (IOException | RuntimeException | StackOverflowError | LinkageError thrown) {
      fail(delivery, subject, thrown);
      return;
    }
    deliveries.succeeded(delivery);
  }

  private void fail(PendingDelivery delivery, String subject, Throwable thrown) {
    String what =
        "system %s did not take %s of instance %s"
            .formatted(delivery.line().systemId(), subject, delivery.line().instanceId());
    if (thrown instanceof IOException) {
      String reason = what + ": " + thrown.getMessage();
      LOG.info(reason);
      switch (thrown) {
        case Declined no when no.isGone() -> deliveries.gone(delivery, reason);
        case Declined no -> deliveries.failed(delivery, reason, pauses(), no.pause());
        default -> deliveries.failed(delivery, reason, pauses(), Duration.ZERO);
      }
      return;
    }
    Failure failure = Failure.of(thrown);
    if (failure instanceof Failure.Unexpected) {
      LOG.log(Level.WARNING, what, thrown);
    }
    List<Duration> pauses = failure instanceof Failure.Refused ? List.of() : pauses();
    deliveries.failed(delivery, what + ": " + failure.reason(), pauses, Duration.ZERO);
  }

  private static String subjectOf(JsonNode notice, PendingDelivery delivery) {
    String type = notice.path("type").asString();
    if (type.startsWith("instance.")) {
      return "the status " + notice.at("/data/status").asString();
    }
    return type.equals(SystemEvent.RECORD_AGREED.wireName())
        ? "record " + delivery.position()
        : "the notice " + type;
  }

  private static List<Duration> pauses() {
    return Setting.DELIVERY_RETRIES.as(
        "ISO 8601 durations such as PT30S, with commas",
        text -> Stream.of(text.split(",")).map(String::strip).map(Duration::parse).toList());
  }

  private final class Leased implements Delivery {
    private final SystemOfRecord system;
    private final PendingDelivery delivery;
    private final byte[] payload;
    private final Instant deadline;
    private @Nullable JsonNode notice;
    private boolean prepared;

    Leased(SystemOfRecord system, PendingDelivery delivery, byte[] payload, Instant deadline) {
      this.system = system;
      this.delivery = delivery;
      this.payload = payload;
      this.deadline = deadline;
      this.prepared = delivery.prepared();
    }

    @Override
    public UUID id() {
      return delivery.id();
    }

    @Override
    public JsonNode notice() {
      if (notice == null) {
        notice = Json.MAPPER.readTree(payload);
      }
      return notice;
    }

    @Override
    public byte[] payload() {
      return payload;
    }

    @Override
    public boolean isOwn() {
      JsonNode proposer = notice().at("/data/proposer");
      return proposer.isString()
          && new Address(proposer.stringValue())
              .equals(
                  transactions.inNewTransaction(
                      () ->
                          workgroups
                              .get(system.organizationId(), system.workgroupId())
                              .ownAddress()));
    }

    @Override
    public Instant deadline() {
      return deadline;
    }

    @Override
    public boolean isPrepared() {
      return prepared;
    }

    @Override
    public void prepare() throws IOException {
      if (!deliveries.prepare(delivery)) {
        throw new IOException("the attempt took too long, and another has begun");
      }
      prepared = true;
    }
  }
}
