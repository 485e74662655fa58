package org.baseline.workflow.evidence;

import static jakarta.ws.rs.core.MediaType.APPLICATION_JSON;
import static jakarta.ws.rs.core.MediaType.APPLICATION_OCTET_STREAM;

import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Response;
import java.util.UUID;
import org.baseline.api.Api;
import org.baseline.api.Paging;
import org.baseline.api.Responses;
import org.baseline.identity.Caller;
import org.baseline.workflow.query.Catalog;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

@RequestScoped
@Path(Api.V1 + "/workflows/{id}/worksteps/{stepId}/circom")
@Tag(name = "Circom files")
public class StepFilesResource {
  private static final String SIZE =
      "That of one of the workstep's circuits; the largest if not given";

  /** One of a workstep's circuits. */
  record StepCircuitView(
      @Schema(description = "The most items in any list. Null in format 1.", examples = "4")
          @Nullable Integer size,
      int constraints,
      UUID proverId) {}

  @Inject Caller caller;
  @Inject Catalog catalog;
  @Inject CircomExport export;

  @GET
  @Path("circuits")
  @Produces(APPLICATION_JSON)
  @Operation(summary = "List a workstep's circuits, the smallest first")
  @APIResponseSchema(StepCircuitView[].class)
  public Response circuits(
      @PathParam("id") UUID id, @PathParam("stepId") UUID stepId, @BeanParam Paging paging) {
    return Responses.page(
        paging
            .request()
            .of(export.circuitsOf(catalog.step(caller.organizationId(), id, stepId)))
            .map(
                each ->
                    new StepCircuitView(
                        each.size(),
                        each.circuits().constraintCount(each.circuit()),
                        each.proverId())));
  }

  @GET
  @Path("circuit.r1cs")
  @Produces(APPLICATION_OCTET_STREAM)
  @Operation(summary = "Download a workstep's circuit")
  public byte[] r1cs(
      @PathParam("id") UUID id,
      @PathParam("stepId") UUID stepId,
      @QueryParam("size") @Parameter(description = SIZE) @Nullable Integer size) {
    return export.r1cs(circuit(id, stepId, size));
  }

  @GET
  @Path("circuit.zkey")
  @Produces(APPLICATION_OCTET_STREAM)
  @Operation(summary = "Download a workstep's proving key")
  public byte[] zkey(
      @PathParam("id") UUID id,
      @PathParam("stepId") UUID stepId,
      @QueryParam("size") @Parameter(description = SIZE) @Nullable Integer size) {
    return export.zkey(circuit(id, stepId, size));
  }

  @GET
  @Path("verification_key.json")
  @Produces(APPLICATION_JSON)
  @Operation(summary = "Read a workstep's verifying key as snarkjs writes it")
  public JsonNode verificationKey(
      @PathParam("id") UUID id,
      @PathParam("stepId") UUID stepId,
      @QueryParam("size") @Parameter(description = SIZE) @Nullable Integer size) {
    return export.verificationKey(circuit(id, stepId, size));
  }

  private CircomExport.Chosen circuit(UUID id, UUID stepId, @Nullable Integer size) {
    return export.circuitOf(catalog.step(caller.organizationId(), id, stepId), size);
  }
}
