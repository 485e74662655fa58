package org.baseline.delivery;

import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.Objects;
import org.baseline.api.Api;
import org.baseline.api.Responses;
import org.baseline.api.access.AdminOnly;
import org.baseline.identity.Caller;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;

/** Tries a system out before it is connected. */
@RequestScoped
@Path(Api.V1 + "/systems/reachability")
@Produces(MediaType.APPLICATION_JSON)
@Tag(name = "Systems")
public class ReachabilityResource {
  @Inject Connectors connectors;
  @Inject Caller caller;

  @POST
  @AdminOnly
  @Operation(summary = "Check that a system answers and takes the login")
  @APIResponse(responseCode = "204")
  public Response check(SystemRequest request) {
    connectors.tryOut(
        caller.organizationId(),
        request.toTryOut(),
        Objects.requireNonNullElse(request.login(), SystemLogin.NONE));
    return Responses.noContent();
  }
}
