package org.baseline.messaging;

import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.UUID;
import org.baseline.api.Api;
import org.baseline.api.Paging;
import org.baseline.api.Responses;
import org.baseline.api.access.AdminOnly;
import org.baseline.identity.Caller;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;

/** The organization's messages and jobs that failed for good. */
@RequestScoped
@AdminOnly
@Path(Api.V1 + "/dead-letters")
@Produces(MediaType.APPLICATION_JSON)
@Tag(name = "Dead letters")
public class DeadLettersResource {
  @Inject DeadLetters deadLetters;
  @Inject Caller caller;

  @GET
  @Operation(summary = "List the dead letters, oldest first")
  @APIResponseSchema(value = DeadLetterView[].class, responseCode = "200")
  public Response list(@BeanParam Paging paging) {
    return Responses.page(
        deadLetters.list(caller.organizationId(), paging.request()).map(DeadLetterView::of));
  }

  @POST
  @Path("{id}/replay")
  @Operation(summary = "Queue a dead letter again")
  @APIResponse(responseCode = "204")
  public Response replay(@PathParam("id") UUID id) {
    deadLetters.replay(caller.organizationId(), id);
    return Responses.noContent();
  }

  @DELETE
  @Path("{id}")
  @Operation(summary = "Discard a dead letter")
  @APIResponse(responseCode = "204")
  public Response discard(@PathParam("id") UUID id) {
    deadLetters.discard(caller.organizationId(), id);
    return Responses.noContent();
  }
}
