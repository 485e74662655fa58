package org.baseline.claims;

import static jakarta.ws.rs.core.MediaType.APPLICATION_JSON;

import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import java.time.Instant;
import org.baseline.api.Api;
import org.baseline.claims.attestation.Attestation;
import org.baseline.claims.model.EvidenceGraph;
import org.baseline.claims.model.EvidenceUnit;
import org.baseline.claims.model.Qualification;
import org.baseline.claims.model.VerificationObject;
import org.baseline.identity.Caller;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

/** What the engine has found. */
@RequestScoped
@Path(Api.VERIFICATION + "/verification-objects")
@Produces(APPLICATION_JSON)
@Tag(name = "Claims")
public class VerificationObjectsResource {
  @Inject VerificationObjects objects;
  @Inject Caller caller;

  @GET
  @Operation(summary = "List verification objects, newest first")
  public CursorPage<VerificationObject> list(
      @QueryParam("predicate") @Nullable String predicate,
      @Parameter(description = "A subject's id, address or hash") @QueryParam("subject")
          @Nullable String subject,
      @QueryParam("chain") @Nullable String chain,
      @QueryParam("qualification") @Nullable Qualification qualification,
      @Parameter(description = "Claims that begin at or after this block") @QueryParam("blockFrom")
          @Nullable Long blockFrom,
      @Parameter(description = "Claims that end at or before this block") @QueryParam("blockTo")
          @Nullable Long blockTo,
      @QueryParam("createdAfter") @Nullable Instant createdAfter,
      @QueryParam("createdBefore") @Nullable Instant createdBefore,
      @BeanParam CursorParameters paging) {
    var filter =
        new ObjectFilter(
            predicate,
            subject,
            chain,
            qualification,
            blockFrom,
            blockTo,
            createdAfter,
            createdBefore);
    return objects.list(caller.organizationId(), filter, paging.parse());
  }

  @GET
  @Path("{voId}")
  @Operation(summary = "Read a verification object")
  public VerificationObject get(@PathParam("voId") String voId) {
    return VerificationObject.of(stored(voId));
  }

  @GET
  @Path("{voId}/attestations")
  @Operation(summary = "List the attestations of validators who got the same object")
  public CursorPage<Attestation> attestations(
      @PathParam("voId") String voId, @BeanParam CursorParameters paging) {
    return paging.parse().slice(get(voId).attestations().signatures(), Attestation::attestationId);
  }

  @GET
  @Path("{voId}/evidence")
  @Operation(summary = "List an object's evidence in full")
  public CursorPage<EvidenceUnit> evidence(
      @PathParam("voId") String voId, @BeanParam CursorParameters paging) {
    return paging.parse().slice(objects.evidenceOf(stored(voId)), EvidenceUnit::evidenceId);
  }

  @GET
  @Path("{voId}/graph")
  @Operation(summary = "Read an object's evidence graph")
  public EvidenceGraph graph(@PathParam("voId") String voId) {
    return objects.graphOf(stored(voId));
  }

  private StoredObject stored(String voId) {
    return objects.get(caller.organizationId(), voId);
  }
}
