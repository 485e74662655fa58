package org.baseline.workflow.recovery;

import static jakarta.ws.rs.core.MediaType.APPLICATION_JSON;

import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Response;
import java.time.Clock;
import java.time.Instant;
import org.baseline.api.Api;
import org.baseline.api.Responses;
import org.baseline.api.access.AdminOnly;
import org.baseline.identity.Caller;
import org.baseline.platform.Refusal;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

@RequestScoped
@AdminOnly
@Path(Api.V1 + "/catch-up")
@Produces(APPLICATION_JSON)
@Tag(name = "Operations")
public class CatchUpResource {
  record CatchUpRequest(
      @Schema(required = true, description = "Some time before the backup was taken")
          @Nullable Instant since) {}

  record CatchUpView(
      @Schema(description = "One for each partner in each workgroup") int requests) {}

  @Inject CatchUp catchUp;
  @Inject Caller caller;
  @Inject Clock clock;

  @POST
  @Operation(summary = "After a restore, ask partners for the steps that were agreed since")
  @APIResponseSchema(value = CatchUpView.class, responseCode = "202")
  public Response ask(CatchUpRequest request) {
    Instant since = Refusal.required("since", request.since());
    if (since.isBefore(Instant.EPOCH) || since.isAfter(clock.instant())) {
      throw Refusal.invalid("since", "since must lie between 1970 and now");
    }
    return Responses.accepted(new CatchUpView(catchUp.ask(caller.organizationId(), since)));
  }
}
