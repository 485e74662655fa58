package org.baseline.receivable;

import static jakarta.ws.rs.core.MediaType.APPLICATION_JSON;

import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Response;
import java.util.UUID;
import org.baseline.api.Api;
import org.baseline.api.Paging;
import org.baseline.api.Responses;
import org.baseline.identity.Caller;
import org.baseline.platform.Address;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

@RequestScoped
@Path(Api.V1 + "/receivables")
@Produces(APPLICATION_JSON)
@Tag(name = "Receivables")
public class ReceivablesResource {
  @Inject Caller caller;
  @Inject Receivables receivables;

  @GET
  @Operation(summary = "List the receivables of this organization's instances, newest first")
  @APIResponseSchema(ReceivableView[].class)
  public Response list(
      @QueryParam("instance_id") @Nullable UUID instanceId,
      @QueryParam("sold")
          @Parameter(description = "Whether someone other than the issuer holds the token")
          @Nullable Boolean sold,
      @QueryParam("holder") @Nullable Address holder,
      @BeanParam Paging paging) {
    var filter = new ReceivableFilter(instanceId, sold, holder);
    return Responses.page(receivables.list(caller.organizationId(), filter, paging.request()));
  }
}
