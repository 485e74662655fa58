package org.baseline.workflow;

import static jakarta.ws.rs.core.MediaType.APPLICATION_JSON;

import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Response;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.baseline.api.Api;
import org.baseline.api.OptionalPaging;
import org.baseline.api.Paging;
import org.baseline.api.Responses;
import org.baseline.api.access.ReadOnly;
import org.baseline.api.idempotency.IdempotencyKey;
import org.baseline.api.idempotency.Idempotent;
import org.baseline.identity.Caller;
import org.baseline.mapping.MappingModel;
import org.baseline.platform.Address;
import org.baseline.platform.Refusal;
import org.baseline.workflow.design.WorkstepDesigner;
import org.baseline.workflow.design.WorkstepDraft;
import org.baseline.workflow.evidence.StepVerifier;
import org.baseline.workflow.execution.InstanceKey;
import org.baseline.workflow.execution.StepExecutor;
import org.baseline.workflow.protocol.state.Execution;
import org.baseline.workflow.protocol.state.ExecutionId;
import org.baseline.workflow.query.Catalog;
import org.baseline.workflow.query.StepSnapshot;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

@RequestScoped
@Path(Api.V1 + "/workflows/{id}/worksteps")
@Produces(APPLICATION_JSON)
@Tag(name = "Worksteps")
public class WorkstepsResource {
  record NewParticipant(
      @Schema(required = true, examples = "0x8f3a1c5e7b9d2046a1b3c5d7e9f0284c6e8a0b1d")
          @Nullable Address address) {}

  record StepProof(
      @Schema(required = true, examples = "a91f…c07e") @Nullable String proof,
      @Schema(
              required = true,
              description = "The step's record, or the list of its public inputs.",
              examples = "{\"order_id\": \"PO-1001\", \"total\": 440}")
          @Nullable JsonNode witness) {}

  record StepProofResult(boolean result) {}

  @Inject Caller caller;
  @Inject Catalog catalog;
  @Inject WorkstepDesigner designer;
  @Inject StepExecutor executor;
  @Inject StepVerifier verifier;
  @Inject IdempotencyKey idempotencyKey;

  @GET
  @Operation(summary = "List a workflow's worksteps in order")
  @APIResponseSchema(WorkstepView[].class)
  public Response list(
      @PathParam("id") UUID id, @BeanParam KindFilter filter, @BeanParam Paging paging) {
    return Responses.page(
        catalog
            .steps(caller.organizationId(), id, filter.kinds(), paging.request())
            .map(WorkstepView::of));
  }

  @POST
  @Idempotent
  @Operation(summary = "Add a workstep to a draft")
  @APIResponseSchema(value = WorkstepView.class, responseCode = "201")
  public Response create(@PathParam("id") UUID id, WorkstepDraft draft) {
    return Responses.created(read(id, designer.add(caller.organizationId(), id, draft).id()));
  }

  @GET
  @Path("{stepId}")
  @Operation(summary = "Read a workstep")
  public WorkstepView read(@PathParam("id") UUID id, @PathParam("stepId") UUID stepId) {
    return WorkstepView.of(step(id, stepId));
  }

  @PUT
  @Path("{stepId}")
  @Operation(summary = "Replace or move a draft's workstep")
  @APIResponse(responseCode = "204")
  public Response update(
      @PathParam("id") UUID id, @PathParam("stepId") UUID stepId, WorkstepDraft draft) {
    designer.update(caller.organizationId(), id, stepId, draft);
    return Responses.noContent();
  }

  @DELETE
  @Path("{stepId}")
  @Operation(summary = "Remove a draft's workstep")
  @APIResponse(responseCode = "204")
  public Response delete(@PathParam("id") UUID id, @PathParam("stepId") UUID stepId) {
    designer.remove(caller.organizationId(), id, stepId);
    return Responses.noContent();
  }

  @POST
  @Path("{stepId}/execute")
  @Idempotent(transactional = false)
  @Operation(summary = "Check a record, prove the step and propose it to the other parties")
  @APIResponseSchema(value = ExecutionView.class, responseCode = "201")
  public Response execute(
      @PathParam("id") UUID id,
      @PathParam("stepId") UUID stepId,
      @Parameter(description = "Refuses the record unless the instance is at this position.")
          @QueryParam("position")
          @Nullable Integer position,
      @Schema(
              description = "The record, under \"object\" or \"witness\", or by itself.",
              examples = "{\"object\": {\"order_id\": \"PO-1001\", \"total\": 440.00}}")
          ObjectNode body) {
    StepSnapshot step = step(id, stepId);
    if (step.of().instance() == null) {
      throw Refusal.wrongState(
          "only an instance's workstep can be executed; this is the prototype's");
    }
    Execution execution =
        executor.execute(
            new InstanceKey(caller.organizationId(), id),
            new ExecutionId(idempotencyKey.objectId()),
            step.workstep().index(),
            recordIn(body),
            position);
    return Responses.created(
        ExecutionView.of(
            step.of(), execution, catalog.labels(step.of()).apply(execution), Map.of()));
  }

  @POST
  @Path("{stepId}/verify")
  @ReadOnly
  @Operation(summary = "Verify a proof against an agreed step")
  public StepProofResult verify(
      @PathParam("id") UUID id, @PathParam("stepId") UUID stepId, StepProof request) {
    return new StepProofResult(
        verifier.verifies(
            step(id, stepId),
            Refusal.required("proof", request.proof()),
            Refusal.required("witness", request.witness())));
  }

  @GET
  @Path("{stepId}/model")
  @Operation(summary = "Read the model that a deployed workstep's records follow")
  public MappingModel model(@PathParam("id") UUID id, @PathParam("stepId") UUID stepId) {
    return catalog.model(step(id, stepId));
  }

  @GET
  @Path("{stepId}/participants")
  @Operation(summary = "List a workstep's participants")
  @APIResponseSchema(ParticipantView[].class)
  public Response participants(
      @PathParam("id") UUID id,
      @PathParam("stepId") UUID stepId,
      @BeanParam OptionalPaging paging) {
    return Responses.page(paging.of(ParticipantView.of(step(id, stepId))));
  }

  @POST
  @Path("{stepId}/participants")
  @Operation(summary = "Add a participant to a draft's workstep")
  @APIResponse(responseCode = "204")
  public Response addParticipant(
      @PathParam("id") UUID id, @PathParam("stepId") UUID stepId, NewParticipant request) {
    designer.addParticipant(caller.organizationId(), id, stepId, request.address());
    return Responses.noContent();
  }

  @DELETE
  @Path("{stepId}/participants/{address}")
  @Operation(summary = "Remove a participant, who then never sees the step's records")
  @APIResponse(responseCode = "204")
  public Response removeParticipant(
      @PathParam("id") UUID id,
      @PathParam("stepId") UUID stepId,
      @PathParam("address") Address address) {
    designer.removeParticipant(caller.organizationId(), id, stepId, address);
    return Responses.noContent();
  }

  private StepSnapshot step(UUID id, UUID stepId) {
    return catalog.step(caller.organizationId(), id, stepId);
  }

  /** A wrapper has nothing else in it, so a record with a field of such a name is kept whole. */
  private static JsonNode recordIn(ObjectNode body) {
    if (body.isEmpty() || !Set.of("object", "witness").containsAll(body.propertyNames())) {
      return body;
    }
    String wrapper = body.hasNonNull("object") || !body.has("witness") ? "object" : "witness";
    if (!body.path(wrapper).isObject()) {
      throw Refusal.invalid(wrapper, wrapper + " must be the record, as a JSON object");
    }
    return body.path(wrapper);
  }
}
