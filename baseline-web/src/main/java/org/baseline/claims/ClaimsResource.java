package org.baseline.claims;

import static jakarta.ws.rs.core.MediaType.APPLICATION_JSON;

import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Response;
import java.util.List;
import org.baseline.api.Api;
import org.baseline.api.Responses;
import org.baseline.api.errors.VerificationError;
import org.baseline.api.idempotency.Idempotent;
import org.baseline.claims.model.Claim;
import org.baseline.identity.Caller;
import org.baseline.platform.CamelCase;
import org.baseline.platform.Json;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Statements about a chain, for the engine to evaluate. */
@RequestScoped
@Path(Api.VERIFICATION + "/claims")
@Produces(APPLICATION_JSON)
@Tag(name = "Claims")
public class ClaimsResource {
  @CamelCase
  record ClaimView(
      Claim claim,
      List<String> evaluationIds,
      ClaimStatus status,
      @Schema(description = "Why a queued evaluation failed")
          VerificationError.@Nullable Cause error) {}

  @Inject Claims claims;
  @Inject VerificationObjects objects;
  @Inject Caller caller;

  @POST
  @Idempotent(transactional = false)
  @Operation(summary = "Submit a claim; the answer is 202 if its evaluation is queued")
  @APIResponseSchema(value = Claims.Receipt.class, responseCode = "201")
  @APIResponse(responseCode = "429")
  public Response submit(
      @Parameter(description = "Evaluate even a claim that has its object") @QueryParam("again")
          boolean again,
      @RequestBody(
              content =
                  @Content(
                      mediaType = APPLICATION_JSON,
                      schema = @Schema(implementation = ClaimSubmission.class)))
          JsonNode submission) {
    Claims.Receipt receipt = claims.submit(caller.organizationId(), submission, again);
    return receipt.voId() == null ? Responses.accepted(receipt) : Responses.created(receipt);
  }

  @GET
  @Path("{claimId}")
  @Operation(summary = "Read a claim, with the ids of its objects")
  public ClaimView get(@PathParam("claimId") String claimId) {
    StoredClaim stored = claims.get(caller.organizationId(), claimId);
    Claim claim = Json.read(stored.body(), Claim.class);
    return new ClaimView(
        claim,
        objects.idsOf(caller.organizationId(), claim.claimId()),
        stored.status(),
        stored.failure().map(VerificationError.Cause::of).orElse(null));
  }
}
