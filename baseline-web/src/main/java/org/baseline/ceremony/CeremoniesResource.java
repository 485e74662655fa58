package org.baseline.ceremony;

import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.InputStream;
import java.util.UUID;
import org.baseline.api.Api;
import org.baseline.api.Paging;
import org.baseline.api.Responses;
import org.baseline.api.access.AdminOnly;
import org.baseline.api.idempotency.Idempotent;
import org.baseline.api.json.Required;
import org.baseline.identity.Caller;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;

/** A workgroup's shared set-up. Deploying a workflow begins whatever it needs by itself. */
@RequestScoped
@Path(Api.V1 + "/workgroups/{workgroupId}/ceremonies")
@Produces(MediaType.APPLICATION_JSON)
@Tag(name = "Set-up")
public class CeremoniesResource {
  record NewCeremony(
      @Schema(
              required = true,
              description = "For circuits of up to 2^power constraints.",
              examples = "13")
          @Required
          Integer power) {}

  @Inject Caller caller;
  @Inject Ceremonies ceremonies;
  @Inject PtauImporter importer;

  @GET
  @Operation(summary = "List a workgroup's ceremonies with their progress, newest first")
  @APIResponseSchema(value = CeremonyView[].class, responseCode = "200")
  public Response list(@PathParam("workgroupId") UUID workgroupId, @BeanParam Paging paging) {
    return Responses.page(
        ceremonies
            .page(caller.organizationId(), workgroupId, paging.request())
            .map(CeremonyView::of));
  }

  @POST
  @AdminOnly
  @Idempotent
  @Operation(summary = "Begin phase 1, unless the members have one that is large enough")
  @APIResponseSchema(value = CeremonyView.class, responseCode = "202")
  public Response begin(@PathParam("workgroupId") UUID workgroupId, NewCeremony request) {
    return Responses.accepted(
        CeremonyView.of(
            ceremonies.makePowers(caller.organizationId(), workgroupId, request.power())));
  }

  @POST
  @Path("import")
  @AdminOnly
  @Operation(summary = "Begin phase 1 from a BLS12-381 .ptau file")
  @RequestBody(
      required = true,
      content =
          @Content(
              mediaType = MediaType.APPLICATION_OCTET_STREAM,
              schema = @Schema(type = SchemaType.STRING, format = "binary")))
  @APIResponseSchema(value = CeremonyView.class, responseCode = "202")
  public Response importPtau(@PathParam("workgroupId") UUID workgroupId, InputStream ptau) {
    return Responses.accepted(
        CeremonyView.of(importer.importInto(caller.organizationId(), workgroupId, ptau)));
  }

  @GET
  @Path("{id}")
  @Operation(summary = "Read a ceremony's progress")
  @APIResponseSchema(value = CeremonyView.class, responseCode = "200")
  public Response read(@PathParam("workgroupId") UUID workgroupId, @PathParam("id") UUID id) {
    return Responses.ok(CeremonyView.of(ceremonies.get(caller.organizationId(), workgroupId, id)));
  }

  @POST
  @Path("{id}/cancel")
  @AdminOnly
  @Operation(summary = "End a running ceremony for all its parties")
  @APIResponse(responseCode = "204")
  public Response cancel(@PathParam("workgroupId") UUID workgroupId, @PathParam("id") UUID id) {
    ceremonies.cancel(caller.organizationId(), workgroupId, id);
    return Responses.noContent();
  }
}
