package org.baseline.certificate;

import static jakarta.ws.rs.core.MediaType.APPLICATION_JSON;

import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.DefaultValue;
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
@Path(Api.V1 + "/workflows/{id}/certificate")
@Produces(APPLICATION_JSON)
@Tag(name = "Certificates")
public class CertificateResource {
  @Inject Caller caller;
  @Inject Certifier certifier;

  @GET
  @Operation(summary = "Issue an instance's certificate, which 'baseline verify' checks")
  public ObjectNode issue(
      @PathParam("id") UUID id,
      @QueryParam("disclose")
          @Parameter(
              description =
                  "An execution's id or a workstep's name, whose records to show. In format 2 also one field of either, as in invoice.total, or uses.NAME")
          List<String> disclosed,
      @QueryParam("keys")
          @DefaultValue("true")
          @Parameter(description = "False gives a small file, whose rules cannot be checked")
          boolean withKeys) {
    return certifier.certify(caller.organizationId(), id, disclosed, withKeys);
  }
}
