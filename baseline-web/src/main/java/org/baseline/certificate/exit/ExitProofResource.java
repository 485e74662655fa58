package org.baseline.certificate.exit;

import static jakarta.ws.rs.core.MediaType.APPLICATION_JSON;

import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import java.util.List;
import java.util.UUID;
import org.baseline.api.Api;
import org.baseline.identity.Caller;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import tools.jackson.databind.node.ObjectNode;

@RequestScoped
@Path(Api.V1 + "/workflows/{id}/exit-proof")
@Produces(APPLICATION_JSON)
@Tag(name = "Certificates")
public class ExitProofResource {
  @Inject Caller caller;
  @Inject ExitProofs proofs;

  @GET
  @Operation(
      summary = "Issue a small proof of an instance's last state, which 'baseline verify' checks",
      description = "For workflow format 2.")
  public ObjectNode issue(
      @PathParam("id") UUID id,
      @QueryParam("disclose")
          @Parameter(
              description =
                  "What to show: a workstep's latest record or an execution's, one field of either as in invoice.total, or uses.NAME")
          List<String> disclosed) {
    return proofs.issue(caller.organizationId(), id, disclosed);
  }
}
