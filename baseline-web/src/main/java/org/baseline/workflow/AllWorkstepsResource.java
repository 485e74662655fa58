package org.baseline.workflow;

import static jakarta.ws.rs.core.MediaType.APPLICATION_JSON;

import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Response;
import org.baseline.api.Api;
import org.baseline.api.Paging;
import org.baseline.api.Responses;
import org.baseline.identity.Caller;
import org.baseline.workflow.query.Catalog;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;

@RequestScoped
@Path(Api.V1 + "/worksteps")
@Produces(APPLICATION_JSON)
@Tag(name = "Worksteps")
public class AllWorkstepsResource {
  @Inject Caller caller;
  @Inject Catalog catalog;

  @GET
  @Operation(summary = "List the worksteps of all the organization's workflows and instances")
  @APIResponseSchema(WorkstepView[].class)
  public Response list(@BeanParam KindFilter filter, @BeanParam Paging paging) {
    return Responses.page(
        catalog
            .steps(caller.organizationId(), filter.kinds(), paging.request())
            .map(WorkstepView::of));
  }
}
