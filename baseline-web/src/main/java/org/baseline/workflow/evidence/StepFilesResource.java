package org.baseline.workflow.evidence;

import static jakarta.ws.rs.core.MediaType.APPLICATION_JSON;
import static jakarta.ws.rs.core.MediaType.APPLICATION_OCTET_STREAM;

import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import java.util.UUID;
import org.baseline.api.Api;
import org.baseline.identity.Caller;
import org.baseline.workflow.query.Catalog;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import tools.jackson.databind.JsonNode;

@RequestScoped
@Path(Api.V1 + "/workflows/{id}/worksteps/{stepId}/circom")
@Tag(name = "Circom files")
public class StepFilesResource {
  @Inject Caller caller;
  @Inject Catalog catalog;
  @Inject CircomExport export;

  @GET
  @Path("circuit.r1cs")
  @Produces(APPLICATION_OCTET_STREAM)
  @Operation(summary = "Download a workstep's circuit")
  public byte[] r1cs(@PathParam("id") UUID id, @PathParam("stepId") UUID stepId) {
    return export.r1cs(catalog.step(caller.organizationId(), id, stepId));
  }

  @GET
  @Path("circuit.zkey")
  @Produces(APPLICATION_OCTET_STREAM)
  @Operation(summary = "Download a workstep's proving key")
  public byte[] zkey(@PathParam("id") UUID id, @PathParam("stepId") UUID stepId) {
    return export.zkey(catalog.step(caller.organizationId(), id, stepId));
  }

  @GET
  @Path("verification_key.json")
  @Produces(APPLICATION_JSON)
  @Operation(summary = "Read a workstep's verifying key as snarkjs writes it")
  public JsonNode verificationKey(@PathParam("id") UUID id, @PathParam("stepId") UUID stepId) {
    return export.verificationKey(catalog.step(caller.organizationId(), id, stepId));
  }
}
