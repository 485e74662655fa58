package org.baseline.privacy;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerResponseContext;
import jakarta.ws.rs.container.ContainerResponseFilter;
import jakarta.ws.rs.container.ResourceInfo;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.ext.Provider;
import org.baseline.api.errors.HttpStatus;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.Json;
import tools.jackson.databind.node.ObjectNode;

/** Carries out {@link OnRefusal}. */
@Provider
@OnRefusal
@ApplicationScoped
public class RefusalResult implements ContainerResponseFilter {
  @Context ResourceInfo route;

  @Override
  public void filter(ContainerRequestContext request, ContainerResponseContext response) {
    if (response.getStatus() == HttpStatus.of(ErrorCode.INVALID)) {
      OnRefusal result = route.getResourceMethod().getAnnotation(OnRefusal.class);
      ObjectNode body = Json.MAPPER.valueToTree(response.getEntity());
      response.setEntity(body.set(result.field(), Json.tree(result.json())));
    }
  }
}
