package org.baseline.api.limits;

import jakarta.annotation.Priority;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.ws.rs.Priorities;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerRequestFilter;
import jakarta.ws.rs.container.ContainerResponseContext;
import jakarta.ws.rs.container.ContainerResponseFilter;
import jakarta.ws.rs.container.ResourceInfo;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.ext.Provider;
import java.util.UUID;
import org.baseline.api.RequestTrace;
import org.baseline.api.StatusResource;
import org.baseline.identity.Caller;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.Refusal;
import org.baseline.platform.Setting;

/** Counts requests by organization; failing that by user, and on open routes by address. */
@Provider
@Priority(Priorities.AUTHORIZATION)
@ApplicationScoped
public class RateLimitFilter implements ContainerRequestFilter, ContainerResponseFilter {
  private static final String EXCEEDED = RateLimitFilter.class.getName();

  @Context ResourceInfo route;
  @Context HttpServletRequest connection;
  @Inject Caller caller;

  /** Made by the first request that is let in, which is after the settings have been checked. */
  private static final class Allowed {
    static final RateLimiter LIMITER = new RateLimiter(Setting.API_RATE.positive());
  }

  @Override
  public void filter(ContainerRequestContext request) {
    caller.organization().ifPresent(id -> RequestTrace.note("organization", id));
    caller.userId().ifPresent(id -> RequestTrace.note("user", id));
    if (route.getResourceClass() == StatusResource.class) {
      return;
    }
    String client =
        caller
            .organization()
            .or(caller::userId)
            .map(UUID::toString)
            .orElseGet(connection::getRemoteAddr);
    if (!Allowed.LIMITER.admits(client, System.nanoTime())) {
      request.setProperty(EXCEEDED, true);
      throw new Refusal(
          ErrorCode.TOO_MANY_REQUESTS,
          "more than " + Setting.API_RATE.integer() + " requests a second; slow down");
    }
  }

  @Override
  public void filter(ContainerRequestContext request, ContainerResponseContext response) {
    if (request.getProperty(EXCEEDED) != null) {
      response.getHeaders().putSingle(HttpHeaders.RETRY_AFTER, 1);
    }
  }
}
