package org.baseline.delivery;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.baseline.jobs.JobHandler;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.Json;
import org.baseline.platform.NodeStarting;
import org.baseline.platform.Refusal;
import org.baseline.platform.Setting;
import tools.jackson.databind.JsonNode;

/** Calls the webhook for the first record of a line. */
@ApplicationScoped
class Deliverer implements JobHandler<Deliver> {
  private static final Logger LOG = Logger.getLogger(Deliverer.class.getName());
  private static final Duration MARGIN = Duration.ofSeconds(5);
  private static final int GONE = 410;

  @Inject Deliveries deliveries;
  @Inject Webhooks webhooks;
  @Inject OutboundMappings mappings;

  void checkSettings(@Observes NodeStarting starting) {
    pauses();
  }

  @Override
  public void handle(Deliver job) {
    deliveries
        .reserve(job, webhooks.timeout().plus(MARGIN))
        .ifPresent(attempt -> call(job, attempt));
  }

  /** The admin has given this record up, so the rest of its line may go. */
  @Override
  public void discarded(Deliver job) {
    deliveries.finish(job);
  }

  private void call(Deliver job, Deliveries.Attempt attempt) {
    try {
      SystemClient.Answer answer =
          webhooks.post(attempt.system(), job.deliveryId(), mapped(job, attempt));
      if (answer.isSuccess()) {
        deliveries.finish(job);
      } else {
        // Standard Webhooks gives 410 the meaning "stop sending".
        List<Duration> pauses = answer.status() == GONE ? List.of() : pauses();
        fail(job, attempt, pauses, "it answered with status " + answer.status());
      }
    } catch (IOException e) {
      fail(job, attempt, pauses(), String.valueOf(e.getMessage()));
    }
  }

  /** Trying again mends no mapping, so the record is a dead letter at once, to be replayed. */
  private byte[] mapped(Deliver job, Deliveries.Attempt attempt) {
    try {
      return mappings.apply(attempt.system(), attempt.payload());
    } catch (Refusal e) {
      deliveries.retryLater(job, List.of());
      throw e;
    }
  }

  private void fail(Deliver job, Deliveries.Attempt attempt, List<Duration> pauses, String cause) {
    PendingDelivery delivery = attempt.delivery();
    JsonNode status = Json.MAPPER.readTree(attempt.payload()).at("/data/status");
    String reason =
        "system %s did not take %s of instance %s: %s"
            .formatted(
                delivery.line().systemId(),
                status.isString()
                    ? "the status " + status.stringValue()
                    : "record " + delivery.position(),
                delivery.line().instanceId(),
                cause);
    LOG.info(reason);
    if (!deliveries.retryLater(job, pauses)) {
      throw new Refusal(ErrorCode.UNAVAILABLE, reason);
    }
  }

  private static List<Duration> pauses() {
    return Setting.DELIVERY_RETRIES.as(
        "ISO 8601 durations such as PT30S, with commas",
        text -> Stream.of(text.split(",")).map(String::strip).map(Duration::parse).toList());
  }
}
