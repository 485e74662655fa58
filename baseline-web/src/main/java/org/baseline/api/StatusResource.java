package org.baseline.api;

import static jakarta.ws.rs.core.MediaType.APPLICATION_JSON;

import jakarta.enterprise.context.RequestScoped;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Response;
import java.util.List;
import org.baseline.platform.DatabaseProbe;
import org.baseline.platform.Dependency;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.Refusal;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;

/** Whether the node is up. */
@Path("/status")
@RequestScoped
@Produces(APPLICATION_JSON)
@Tag(name = "Node")
public class StatusResource {
  @Inject DatabaseProbe database;
  @Inject Instance<Dependency> dependencies;

  @GET
  @Open
  @Operation(summary = "Tell whether the node is ready; 503 names what is in the way")
  @APIResponse(responseCode = "204")
  public Response status() {
    database.ping();
    List<String> outages =
        dependencies.stream().flatMap(service -> service.outage().stream()).toList();
    if (!outages.isEmpty()) {
      throw new Refusal(ErrorCode.UNAVAILABLE, String.join("; ", outages));
    }
    return Responses.noContent();
  }
}
