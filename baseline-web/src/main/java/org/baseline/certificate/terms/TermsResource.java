package org.baseline.certificate.terms;

import static jakarta.ws.rs.core.MediaType.APPLICATION_JSON;

import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.StreamingOutput;
import java.util.UUID;
import org.baseline.api.Api;
import org.baseline.api.Responses;
import org.baseline.identity.Caller;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import tools.jackson.databind.node.ObjectNode;

@RequestScoped
@Path(Api.V1 + "/workflows/{id}/terms")
@Produces(APPLICATION_JSON)
@Tag(name = "Certificates")
public class TermsResource {
  @Inject Caller caller;
  @Inject TermsExport terms;

  @GET
  @Operation(
      summary = "Give a workflow's rules and keys, against which exit proofs are checked",
      description = "For workflow format 2. The id is the workflow's, or one of its instances'.")
  @APIResponseSchema(ObjectNode.class)
  public Response terms(
      @PathParam("id") UUID id,
      @QueryParam("keys")
          @DefaultValue("true")
          @Parameter(description = "False gives a small file, whose rules cannot be checked")
          boolean withKeys) {
    StreamingOutput file = terms.prepare(caller.organizationId(), id, withKeys)::writeTo;
    return Responses.ok(file);
  }
}
