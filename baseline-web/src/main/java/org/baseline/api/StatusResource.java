package org.baseline.api;

import static jakarta.ws.rs.core.MediaType.APPLICATION_JSON;

import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Optional;
import org.baseline.api.access.Open;
import org.baseline.platform.DatabaseProbe;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.Loops;
import org.baseline.platform.Readiness;
import org.baseline.platform.Refusal;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;

/** Whether the node is up. */
@Path(StatusResource.READY)
@RequestScoped
@Produces(APPLICATION_JSON)
@Tag(name = "Node")
public class StatusResource {
  static final String READY = "/status";
  static final String LIVE = READY + "/live";

  @Inject DatabaseProbe database;
  @Inject Readiness readiness;
  @Inject Loops loops;

  @GET
  @Open
  @Operation(summary = "Tell whether the node is ready; 503 names what is in the way")
  @APIResponse(responseCode = "204")
  public Response status() {
    live();
    database.ping();
    List<String> outages = readiness.outages();
    if (!outages.isEmpty()) {
      throw new Refusal(ErrorCode.UNAVAILABLE, String.join("; ", outages));
    }
    return Responses.noContent();
  }

  @GET
  @Path("live")
  @Open
  @Operation(summary = "Tell whether the node is alive; 503 only if a restart would help")
  @APIResponse(responseCode = "204")
  public Response live() {
    Optional<String> casualty = loops.casualty();
    if (casualty.isPresent()) {
      throw new Refusal(
          ErrorCode.UNAVAILABLE,
          "an error has ended the task '" + casualty.get() + "'; restart the node");
    }
    return Responses.noContent();
  }
}
