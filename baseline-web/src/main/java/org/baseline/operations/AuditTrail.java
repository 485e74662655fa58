package org.baseline.operations;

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
import java.util.Set;
import org.baseline.api.access.Audited;
import org.baseline.api.access.Guard;
import org.baseline.api.access.ReadOnly;

/**
 * Enters every request that may change something in its caller's audit log, before it is answered.
 */
@Provider
@Priority(Priorities.AUTHENTICATION - 1)
@ApplicationScoped
public class AuditTrail implements ContainerRequestFilter, ContainerResponseFilter {

  private static final String WANTED = AuditTrail.class.getName();
  private static final Set<String> READING = Set.of(HttpMethod.GET, HttpMethod.HEAD);

  @Context ResourceInfo route;
  @Inject RequestAudit audit;

  @Override
  public void filter(ContainerRequestContext request) {
    Method method = route.getResourceMethod();
    if (method.isAnnotationPresent(Audited.class)) {
      expect(request, RequestAudit.Entered.ALWAYS);
    } else if (Guard.isMarked(method, ReadOnly.class)) {
      expect(request, RequestAudit.Entered.IF_IT_WRITES);
    } else if (!READING.contains(request.getMethod())) {
      expect(request, RequestAudit.Entered.ALWAYS);
    }
  }

  @Override
  public void filter(ContainerRequestContext request, ContainerResponseContext response) {
    if (request.getProperty(WANTED) != null) {
      // If this fails, the failure's own answer passes here too.
      request.removeProperty(WANTED);
      audit.enterUnlessDone(response.getStatus(), response.getEntity());
    }
  }

  private void expect(ContainerRequestContext request, RequestAudit.Entered entered) {
    request.setProperty(WANTED, true);
    audit.expect(entered, request.getMethod(), request.getUriInfo().getRequestUri().getRawPath());
  }
}
