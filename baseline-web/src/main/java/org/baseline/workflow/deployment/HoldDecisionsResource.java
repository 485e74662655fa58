package org.baseline.workflow.deployment;

import static jakarta.ws.rs.core.MediaType.APPLICATION_JSON;

import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Response;
import java.util.UUID;
import org.baseline.api.Api;
import org.baseline.api.Responses;
import org.baseline.api.access.AdminOnly;
import org.baseline.identity.Caller;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;

@RequestScoped
@AdminOnly
@Path(Api.V1 + "/workflows/{id}/hold")
@Produces(APPLICATION_JSON)
@Tag(name = "Workflows")
public class HoldDecisionsResource {
  @Inject Caller caller;
  @Inject HoldDecisions decisions;

  @POST
  @Operation(summary = "Hold a deployed workflow: its records wait, and messages pass it by")
  @APIResponse(responseCode = "204")
  public Response hold(@PathParam("id") UUID id) {
    decisions.hold(caller.organizationId(), id);
    return Responses.noContent();
  }

  @POST
  @Path("allow")
  @Operation(summary = "Allow a held workflow: accept its offer, or release its records")
  @APIResponse(responseCode = "204")
  public Response allow(@PathParam("id") UUID id) {
    decisions.allow(caller.organizationId(), id);
    return Responses.noContent();
  }

  @POST
  @Path("refuse")
  @Operation(summary = "Refuse a held offer, which fails its deployment for all members")
  @APIResponse(responseCode = "204")
  public Response refuse(@PathParam("id") UUID id) {
    decisions.refuse(caller.organizationId(), id);
    return Responses.noContent();
  }
}
