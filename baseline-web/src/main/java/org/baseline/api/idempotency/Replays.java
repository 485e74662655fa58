package org.baseline.api.idempotency;

import static jakarta.ws.rs.core.MediaType.APPLICATION_JSON;
import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import jakarta.ws.rs.core.Response;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.IdempotentRequests;
import org.baseline.platform.Json;
import org.baseline.platform.Locks;
import org.baseline.platform.Loops;
import org.baseline.platform.NodeStarted;
import org.baseline.platform.Refusal;
import org.baseline.platform.Transactions;
import org.baseline.vault.Sealer;
import org.jspecify.annotations.Nullable;

/** Remembers the answer to a request under its {@code Idempotency-Key}, for a week. */
@ApplicationScoped
public class Replays {
  public static final String REPLAYED = "Idempotent-Replayed";

  private static final Duration RETENTION = Duration.ofDays(7);
  private static final int FORMAT = 1;

  /** The status is absent while a request that runs outside a transaction is under way. */
  record Entry(int format, String fingerprint, @Nullable Integer status, @Nullable String body) {}

  @Inject IdempotentRequests requests;
  @Inject Sealer sealer;
  @Inject Locks locks;
  @Inject Transactions transactions;
  @Inject Loops loops;
  @Inject Clock clock;

  /**
   * Binds the key to this request, and makes others with the key wait until the transaction ends.
   *
   * @return the answer that this request has already had, if any
   */
  Optional<Response> claim(UUID id, String fingerprint) {
    locks.acquire(purpose(id));
    Entry known = find(id).orElse(null);
    if (known == null) {
      put(id, new Entry(FORMAT, fingerprint, null, null));
      return Optional.empty();
    }
    if (!known.fingerprint().equals(fingerprint)) {
      String field = IdempotencyKey.HEADER;
      throw new Refusal(
          ErrorCode.CONFLICT,
          List.of(new Refusal.Problem("this " + field + " was used for another request", field)));
    }
    return Optional.ofNullable(known.status())
        .map(status -> Response.status(status).header(REPLAYED, true))
        .map(
            answer ->
                known.body() == null
                    ? answer
                    : answer.entity(known.body().getBytes(UTF_8)).type(APPLICATION_JSON))
        .map(Response.ResponseBuilder::build);
  }

  void remember(UUID id, String fingerprint, Response answer) {
    String body = answer.hasEntity() ? Json.write(answer.getEntity()) : null;
    put(id, new Entry(FORMAT, fingerprint, answer.getStatus(), body));
  }

  /** Frees the key of a request that was refused, unless a twin of it has been answered. */
  void release(UUID id) {
    locks.acquire(purpose(id));
    if (find(id).filter(entry -> entry.status() == null).isPresent()) {
      requests.remove(id);
    }
  }

  void startSweeping(@Observes NodeStarted event) {
    loops.schedule(
        "idempotency sweep",
        Duration.ofHours(1),
        () ->
            transactions.inNewTransaction(
                () -> requests.removeBefore(clock.instant().minus(RETENTION))));
  }

  private Optional<Entry> find(UUID id) {
    Optional<Entry> entry =
        requests
            .find(id)
            .map(stored -> Json.MAPPER.readValue(sealer.open(stored, purpose(id)), Entry.class));
    if (entry.filter(found -> found.format() != FORMAT).isPresent()) {
      throw new IllegalStateException("a stored answer is in a format this version does not know");
    }
    return entry;
  }

  private void put(UUID id, Entry entry) {
    requests.put(id, sealer.seal(Json.MAPPER.writeValueAsBytes(entry), purpose(id)));
  }

  private static String purpose(UUID id) {
    return "idempotent request " + id;
  }
}
