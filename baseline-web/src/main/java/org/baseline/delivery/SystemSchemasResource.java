package org.baseline.delivery;

import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import org.baseline.api.Api;
import org.baseline.api.OptionalPaging;
import org.baseline.api.Responses;
import org.baseline.delivery.webhook.SystemSchemas;
import org.baseline.identity.Caller;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

/** The types of record that the organization's systems say they hold. */
@RequestScoped
@Path(Api.V1 + "/workgroups/{workgroupId}/schemas")
@Produces(MediaType.APPLICATION_JSON)
@Tag(name = "Systems")
public class SystemSchemasResource {
  private static final String IDS = "system_secret_ids";

  @Inject SystemSchemas schemas;
  @Inject Caller caller;

  @GET
  @Operation(summary = "List the schemas whose type contains q")
  @APIResponseSchema(SystemSchemas.RecordSchema[].class)
  public Response list(
      @PathParam("workgroupId") UUID workgroupId,
      @QueryParam("q") @Nullable String partOfType,
      @QueryParam(IDS) @Nullable String ids,
      @BeanParam OptionalPaging paging) {
    List<SystemSchemas.RecordSchema> found =
        schemas.search(
            caller.organizationId(),
            workgroupId,
            filter(ids),
            Objects.requireNonNullElse(partOfType, ""));
    return Responses.page(paging.of(found));
  }

  @GET
  @Path("{type}")
  @Operation(summary = "Read the schema of one type")
  public SystemSchemas.RecordSchema get(
      @PathParam("workgroupId") UUID workgroupId,
      @PathParam("type") String type,
      @QueryParam(IDS) @Nullable String ids) {
    return schemas.get(caller.organizationId(), workgroupId, filter(ids), type);
  }

  private static Systems.Filter filter(@Nullable String ids) {
    return new Systems.Filter(null, SystemIds.parse(IDS, ids));
  }
}
