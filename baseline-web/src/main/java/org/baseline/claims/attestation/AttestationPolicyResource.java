package org.baseline.claims.attestation;

import static jakarta.ws.rs.core.MediaType.APPLICATION_JSON;

import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import java.util.UUID;
import org.baseline.api.Api;
import org.baseline.api.access.AdminOnly;
import org.baseline.identity.Caller;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;

/** Whether the organization takes part in a workgroup's attestations. At first it does not. */
@RequestScoped
@Path(Api.VERIFICATION + "/workgroups/{workgroupId}/attestation")
@Produces(APPLICATION_JSON)
@Tag(name = "Claims")
public class AttestationPolicyResource {
  @Inject Attestations attestations;
  @Inject Caller caller;

  @GET
  @Operation(summary = "Read what the organization has opted in to")
  public AttestationTerms get(@PathParam("workgroupId") UUID workgroupId) {
    return attestations.terms(caller.organizationId(), workgroupId);
  }

  @PUT
  @AdminOnly
  @Operation(
      summary = "Share the organization's claims with the members, replay theirs, or neither")
  public AttestationTerms set(@PathParam("workgroupId") UUID workgroupId, AttestationTerms terms) {
    attestations.adopt(caller.organizationId(), workgroupId, terms);
    return terms;
  }
}
