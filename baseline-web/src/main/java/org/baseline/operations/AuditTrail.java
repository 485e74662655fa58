package org.baseline.operations;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.annotation.Priority;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.HttpMethod;
import jakarta.ws.rs.Priorities;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerRequestFilter;
import jakarta.ws.rs.container.ContainerResponseContext;
import jakarta.ws.rs.container.ContainerResponseFilter;
import jakarta.ws.rs.container.ResourceInfo;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.ext.Provider;
import java.lang.reflect.Method;
import java.net.URLEncoder;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.baseline.api.RequestTrace;
import org.baseline.api.access.Audited;
import org.baseline.api.access.Guard;
import org.baseline.api.access.ReadOnly;
import org.baseline.identity.Caller;
import org.baseline.platform.Json;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * Enters every request that may change something in its caller's audit log, before it is answered.
 */
@Provider
@Priority(Priorities.AUTHENTICATION - 1)
@ApplicationScoped
public class AuditTrail implements ContainerRequestFilter, ContainerResponseFilter {
  private enum Entered {
    ALWAYS,
    /** A route that is open to auditors may write for others, as JSON-RPC does. */
    IF_IT_WRITES
  }

  private static final String WANTED = AuditTrail.class.getName();
  private static final Set<String> READING = Set.of(HttpMethod.GET, HttpMethod.HEAD);

  @Context ResourceInfo route;
  @Inject AuditLog log;
  @Inject Caller caller;

  @Override
  public void filter(ContainerRequestContext request) {
    Method method = route.getResourceMethod();
    if (method.isAnnotationPresent(Audited.class)) {
      request.setProperty(WANTED, Entered.ALWAYS);
    } else if (Guard.isMarked(method, ReadOnly.class)) {
      request.setProperty(WANTED, Entered.IF_IT_WRITES);
    } else if (!READING.contains(request.getMethod())) {
      request.setProperty(WANTED, Entered.ALWAYS);
    }
  }

  @Override
  public void filter(ContainerRequestContext request, ContainerResponseContext response) {
    // A flood must not fill the log, and with no database there is nowhere to write.
    boolean turnedAway = response.getStatus() == 429 || response.getStatus() == 503;
    boolean wanted =
        request.getProperty(WANTED) instanceof Entered entered
            && (entered == Entered.ALWAYS || caller.wentBeyondReading());
    if (!wanted || turnedAway || caller.userId().isEmpty()) {
      return;
    }
    // If this fails, the failure's own answer passes here too.
    request.removeProperty(WANTED);
    UUID userId = caller.userId().orElseThrow();
    var act =
        new AuditEntry.Act(
            Instant.now().truncatedTo(ChronoUnit.MICROS),
            userId,
            caller.credentialId().orElseThrow(),
            request.getMethod(),
            request.getUriInfo().getRequestUri().getRawPath(),
            response.getStatus(),
            createdId(response),
            RequestTrace.currentId());
    AuditEntry entry = log.append(caller.organization().orElse(userId), act);
    RequestTrace.note("audit", entry.position() + ":" + entry.hash());
  }

  private static @Nullable String createdId(ContainerResponseContext response) {
    boolean created = response.getStatus() == 201 || response.getStatus() == 202;
    if (!created || !(response.getEntity() instanceof Record answer)) {
      return null;
    }
    JsonNode fields = Json.MAPPER.valueToTree(answer);
    return Stream.of("id", "ID")
        .map(fields::path)
        .filter(id -> id.isString() || id.isNumber())
        .map(id -> URLEncoder.encode(id.asString(), UTF_8))
        .findFirst()
        .orElse(null);
  }
}
