package org.baseline.workflow.query;

import static jakarta.ws.rs.core.MediaType.APPLICATION_JSON;

import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import java.util.UUID;
import org.baseline.api.Api;
import org.baseline.identity.Caller;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;

@RequestScoped
@Path(Api.V1 + "/workgroups/{id}/analytics")
@Produces(APPLICATION_JSON)
@Tag(name = "Workgroups")
public class AnalyticsResource {
  @Inject Caller caller;
  @Inject AnalyticsCounter analytics;

  @GET
  @Operation(summary = "Count a workgroup's workflows, instances and open approvals")
  public AnalyticsCounter.WorkgroupAnalytics read(@PathParam("id") UUID id) {
    return analytics.analyze(caller.organizationId(), id);
  }
}
