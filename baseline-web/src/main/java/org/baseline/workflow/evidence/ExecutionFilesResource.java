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
import org.baseline.workflow.protocol.state.Execution;
import org.baseline.workflow.query.Catalog;
import org.baseline.workflow.query.WorkflowSnapshot;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import tools.jackson.databind.JsonNode;

@RequestScoped
@Path(Api.V1 + "/workflows/{id}/executions/{executionId}/circom")
@Tag(name = "Circom files")
public class ExecutionFilesResource {
  @Inject Caller caller;
  @Inject Catalog catalog;
  @Inject CircomExport export;

  @GET
  @Path("witness.wtns")
  @Produces(APPLICATION_OCTET_STREAM)
  @Operation(summary = "Download an execution's witness, which holds all that its rules read")
  public byte[] witness(@PathParam("id") UUID id, @PathParam("executionId") UUID executionId) {
    WorkflowSnapshot instance = catalog.workflow(caller.organizationId(), id);
    return export.witness(instance, catalog.execution(instance, executionId));
  }

  @GET
  @Path("proof.json")
  @Produces(APPLICATION_JSON)
  @Operation(summary = "Read an execution's proof as snarkjs writes it")
  public JsonNode proof(@PathParam("id") UUID id, @PathParam("executionId") UUID executionId) {
    return export.proof(execution(id, executionId));
  }

  @GET
  @Path("public.json")
  @Produces(APPLICATION_JSON)
  @Operation(summary = "Read an execution's public inputs as snarkjs writes them")
  public JsonNode publicInputs(
      @PathParam("id") UUID id, @PathParam("executionId") UUID executionId) {
    return export.publicInputs(execution(id, executionId));
  }

  @GET
  @Path("circuit.r1cs")
  @Produces(APPLICATION_OCTET_STREAM)
  @Operation(summary = "Download the circuit that proved an execution")
  public byte[] r1cs(@PathParam("id") UUID id, @PathParam("executionId") UUID executionId) {
    return export.r1cs(circuit(id, executionId));
  }

  @GET
  @Path("circuit.zkey")
  @Produces(APPLICATION_OCTET_STREAM)
  @Operation(summary = "Download the proving key of the circuit that proved an execution")
  public byte[] zkey(@PathParam("id") UUID id, @PathParam("executionId") UUID executionId) {
    return export.zkey(circuit(id, executionId));
  }

  @GET
  @Path("verification_key.json")
  @Produces(APPLICATION_JSON)
  @Operation(summary = "Read the verifying key of the circuit that proved an execution")
  public JsonNode verificationKey(
      @PathParam("id") UUID id, @PathParam("executionId") UUID executionId) {
    return export.verificationKey(circuit(id, executionId));
  }

  private CircomExport.Chosen circuit(UUID id, UUID executionId) {
    WorkflowSnapshot instance = catalog.workflow(caller.organizationId(), id);
    return export.circuitOf(instance, catalog.execution(instance, executionId));
  }

  private Execution execution(UUID id, UUID executionId) {
    return catalog.execution(catalog.workflow(caller.organizationId(), id), executionId);
  }
}
