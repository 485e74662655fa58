package org.baseline.mapping;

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
import java.util.UUID;
import org.baseline.api.Api;
import org.baseline.api.Paging;
import org.baseline.api.Responses;
import org.baseline.api.idempotency.Idempotent;
import org.baseline.identity.Caller;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

@RequestScoped
@Path(Api.V1 + "/mappings")
@Produces(APPLICATION_JSON)
@Tag(name = "Mappings")
public class MappingsResource {
  @Inject Caller caller;
  @Inject Mappings mappings;

  @GET
  @Operation(summary = "List mappings, with their models and fields")
  @APIResponseSchema(MappingView[].class)
  public Response list(
      @QueryParam("workgroup_id") @Nullable UUID workgroupId,
      @QueryParam("ref") @Nullable String ref,
      @QueryParam("version") @Nullable String version,
      @BeanParam Paging paging) {
    return Responses.page(
        mappings
            .page(caller.organizationId(), workgroupId, ref, version, paging.request())
            .map(MappingView::of));
  }

  @POST
  @Idempotent
  @Operation(summary = "Create a mapping")
  @APIResponseSchema(value = MappingView.class, responseCode = "201")
  public Response create(MappingDraft draft) {
    return Responses.created(MappingView.of(mappings.create(caller.organizationId(), draft)));
  }

  @PUT
  @Path("{id}")
  @Operation(summary = "Change a mapping; models, if given, replace those that it has")
  @APIResponse(responseCode = "204")
  public Response update(@PathParam("id") UUID id, MappingDraft draft) {
    mappings.update(caller.organizationId(), id, draft);
    return Responses.noContent();
  }

  @DELETE
  @Path("{id}")
  @Operation(summary = "Delete a mapping; deployed workflows keep their copy of it")
  @APIResponse(responseCode = "204")
  public Response delete(@PathParam("id") UUID id) {
    mappings.delete(caller.organizationId(), id);
    return Responses.noContent();
  }
}
