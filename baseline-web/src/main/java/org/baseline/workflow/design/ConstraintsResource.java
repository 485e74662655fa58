package org.baseline.workflow.design;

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
import jakarta.ws.rs.core.Response;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.baseline.api.Api;
import org.baseline.api.OptionalPaging;
import org.baseline.api.Responses;
import org.baseline.api.access.ReadOnly;
import org.baseline.api.idempotency.Idempotent;
import org.baseline.identity.Caller;
import org.baseline.workflow.query.Catalog;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

@RequestScoped
@Path(Api.V1 + "/workflows/{id}/worksteps/{stepId}/constraints")
@Produces(APPLICATION_JSON)
@Tag(name = "Rules")
public class ConstraintsResource {
  record ConstraintView(
      UUID id,
      Instant createdAt,
      UUID workstepId,
      String expression,
      @Nullable String description,
      boolean executionRequirement,
      boolean finalityRequirement,
      @Nullable String message,
      @Schema(description = "Evaluated by each participant, and not proved.") boolean check) {

    static ConstraintView of(UUID workstepId, Constraint constraint) {
      return new ConstraintView(
          constraint.id(),
          constraint.createdAt(),
          workstepId,
          constraint.expression(),
          constraint.description(),
          constraint.executionRequirement(),
          constraint.finalityRequirement(),
          constraint.message(),
          constraint.check());
    }
  }

  @Inject Caller caller;
  @Inject Catalog catalog;
  @Inject WorkstepDesigner designer;
  @Inject RuleChecker checker;

  @GET
  @Operation(summary = "List a workstep's rules")
  @APIResponseSchema(ConstraintView[].class)
  public Response list(
      @PathParam("id") UUID id,
      @PathParam("stepId") UUID stepId,
      @BeanParam OptionalPaging paging) {
    List<Constraint> rules =
        catalog.step(caller.organizationId(), id, stepId).workstep().definition().constraints();
    return Responses.page(paging.of(rules).map(rule -> ConstraintView.of(stepId, rule)));
  }

  @POST
  @Idempotent
  @Operation(summary = "Add a rule to a draft's workstep")
  @APIResponseSchema(value = ConstraintView.class, responseCode = "201")
  public Response create(
      @PathParam("id") UUID id, @PathParam("stepId") UUID stepId, ConstraintDraft draft) {
    return Responses.created(
        ConstraintView.of(
            stepId, designer.addConstraint(caller.organizationId(), id, stepId, draft)));
  }

  @POST
  @Path("check")
  @ReadOnly
  @Operation(summary = "Try a rule without saving it: its error, its size, and a sample's result")
  public RuleTrial.RuleTrialResult check(
      @PathParam("id") UUID id, @PathParam("stepId") UUID stepId, RuleTrial trial) {
    return checker.tryOut(catalog.step(caller.organizationId(), id, stepId), trial);
  }

  @PUT
  @Path("{constraintId}")
  @Operation(summary = "Change a rule")
  @APIResponse(responseCode = "204")
  public Response update(
      @PathParam("id") UUID id,
      @PathParam("stepId") UUID stepId,
      @PathParam("constraintId") UUID constraintId,
      ConstraintDraft draft) {
    designer.updateConstraint(caller.organizationId(), id, stepId, constraintId, draft);
    return Responses.noContent();
  }

  @DELETE
  @Path("{constraintId}")
  @Operation(summary = "Remove a rule")
  @APIResponse(responseCode = "204")
  public Response delete(
      @PathParam("id") UUID id,
      @PathParam("stepId") UUID stepId,
      @PathParam("constraintId") UUID constraintId) {
    designer.removeConstraint(caller.organizationId(), id, stepId, constraintId);
    return Responses.noContent();
  }
}
