package org.baseline.workflow.deployment;

import static jakarta.ws.rs.core.MediaType.APPLICATION_JSON;

import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Response;
import java.time.Instant;
import java.util.UUID;
import org.baseline.api.Api;
import org.baseline.api.Paging;
import org.baseline.api.Responses;
import org.baseline.identity.Caller;
import org.baseline.platform.Address;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;

@RequestScoped
@Path(Api.V1 + "/held-workflows")
@Produces(APPLICATION_JSON)
@Tag(name = "Workflows")
public class HeldWorkflowsResource {
  record HeldWorkflowView(
      UUID workflowId,
      UUID workgroupId,
      String name,
      String version,
      Address deployer,
      @Schema(description = "False for an offer that has not been answered.") boolean deployed,
      String reason,
      Instant since,
      @Schema(description = "Agreed records that wait with it.") long heldRecords) {
    static HeldWorkflowView of(WorkflowHold hold) {
      return new HeldWorkflowView(
          hold.workflowId(),
          hold.workgroupId(),
          hold.name(),
          hold.version(),
          hold.deployer(),
          hold.deployed(),
          hold.reason(),
          hold.since(),
          hold.heldRecords());
    }
  }

  @Inject Caller caller;
  @Inject HoldDecisions decisions;

  @GET
  @Operation(summary = "List the workflows that wait for an admin, oldest first")
  @APIResponseSchema(HeldWorkflowView[].class)
  public Response list(@BeanParam Paging paging) {
    return Responses.page(
        decisions.waiting(caller.organizationId(), paging.request()).map(HeldWorkflowView::of));
  }
}
