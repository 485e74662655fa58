package org.baseline.api.access;

import jakarta.annotation.Priority;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.HttpMethod;
import jakarta.ws.rs.Priorities;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerRequestFilter;
import jakarta.ws.rs.container.ResourceInfo;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.ext.Provider;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import org.baseline.api.RequestTrace;
import org.baseline.identity.Authenticator;
import org.baseline.identity.Caller;
import org.baseline.identity.Role;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.Refusal;

/**
 * Denies by default: a route that says nothing needs an organization's credential, and an
 * operator's unless it is a GET. Servers differ in how they enforce {@code @RolesAllowed}; this
 * does not.
 */
@Provider
@Priority(Priorities.AUTHENTICATION)
@ApplicationScoped
public class Guard implements ContainerRequestFilter {
  @Context ResourceInfo route;
  @Inject PresentedCredential credential;
  @Inject Authenticator authenticator;
  @Inject Caller caller;

  @Override
  public void filter(ContainerRequestContext request) {
    RequestTrace.matched(route.getResourceMethod());
    if (marked(Open.class)) {
      return;
    }
    credential.authenticate(request::getHeaderString);
    VaultAlias.organizationOf(request).ifPresent(authenticator::enter);
    if (caller.holdsRefreshToken()) {
      if (!marked(TakesRefreshToken.class)) {
        throw new Refusal(
            ErrorCode.UNAUTHENTICATED,
            "a refresh token only gets an access token: POST /api/v1/tokens with grant_type"
                + " refresh_token");
      }
    } else if (caller.organization().isPresent() || !marked(ForUsers.class)) {
      caller.require(roleFor(request.getMethod()));
    }
  }

  private Role roleFor(String method) {
    if (marked(AdminOnly.class)) {
      return Role.ADMIN;
    }
    boolean reads =
        method.equals(HttpMethod.GET) || method.equals(HttpMethod.HEAD) || marked(ReadOnly.class);
    return reads ? Role.AUDITOR : Role.OPERATOR;
  }

  private boolean marked(Class<? extends Annotation> mark) {
    return isMarked(route.getResourceMethod(), mark);
  }

  public static boolean isMarked(Method method, Class<? extends Annotation> mark) {
    return method.isAnnotationPresent(mark) || method.getDeclaringClass().isAnnotationPresent(mark);
  }
}
