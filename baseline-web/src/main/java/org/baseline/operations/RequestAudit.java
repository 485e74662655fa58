package org.baseline.operations;

import jakarta.enterprise.context.RequestScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import jakarta.ws.rs.core.Response;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.time.Clock;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.baseline.api.RequestTrace;
import org.baseline.api.idempotency.Answered;
import org.baseline.identity.Caller;
import org.baseline.platform.Json;
import org.baseline.platform.Transactions;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * The current request's entry in the audit log. Where the request's work is one transaction, the
 * entry is part of it. Otherwise, and if that rolls back, it is written on its own.
 */
@RequestScoped
class RequestAudit {
  enum Entered {
    ALWAYS,
    /** A route that is open to auditors may write for others, as JSON-RPC does. */
    IF_IT_WRITES
  }

  private record Due(Entered entered, String method, String path) {}

  @Inject AuditLog log;
  @Inject Caller caller;
  @Inject Transactions transactions;
  @Inject Clock clock;

  private @Nullable Due due;

  void expect(Entered entered, String method, String path) {
    due = new Due(entered, method, path);
  }

  void enterWithTheWork(@Observes Answered answered) {
    if (!transactions.willRollBack()) {
      Response answer = answered.response();
      append(answer.getStatus(), answer.getEntity())
          .ifPresent(entry -> transactions.afterCommit(() -> settle(entry)));
    }
  }

  void enterUnlessDone(int status, @Nullable Object answer) {
    append(status, answer).ifPresent(this::settle);
  }

  private void settle(AuditEntry entry) {
    due = null;
    RequestTrace.note("audit", entry.position() + ":" + entry.hash());
  }

  private Optional<AuditEntry> append(int status, @Nullable Object answer) {
    // A flood must not fill the log, and with no database there is nowhere to write.
    boolean turnedAway = status == 429 || status == 503;
    if (due == null
        || turnedAway
        || caller.userId().isEmpty()
        || (due.entered() == Entered.IF_IT_WRITES && !caller.wentBeyondReading())) {
      return Optional.empty();
    }
    UUID userId = caller.userId().orElseThrow();
    var act =
        new AuditEntry.Act(
            clock.instant().truncatedTo(ChronoUnit.MICROS),
            userId,
            caller.credentialId().orElseThrow(),
            due.method(),
            due.path(),
            status,
            createdId(status, answer),
            RequestTrace.currentId());
    return Optional.of(log.append(caller.organization().orElse(userId), act));
  }

  private static @Nullable String createdId(int status, @Nullable Object answer) {
    if ((status != 201 && status != 202) || !(answer instanceof Record)) {
      return null;
    }
    JsonNode fields = Json.MAPPER.valueToTree(answer);
    return Stream.of("id", "ID")
        .map(fields::path)
        .filter(id -> id.isString() || id.isNumber())
        .map(id -> URLEncoder.encode(id.asString(), StandardCharsets.UTF_8))
        .findFirst()
        .orElse(null);
  }
}
