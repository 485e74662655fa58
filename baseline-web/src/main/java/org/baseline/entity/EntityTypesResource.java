package org.baseline.entity;

import static jakarta.ws.rs.core.MediaType.APPLICATION_JSON;

import com.fasterxml.jackson.annotation.JsonProperty;
import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.validation.constraints.Size;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Response;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.baseline.api.Api;
import org.baseline.api.ItemPaging;
import org.baseline.api.Responses;
import org.baseline.api.idempotency.Idempotent;
import org.baseline.identity.Caller;
import org.baseline.platform.Page;
import org.baseline.platform.Refusal;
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
@Path(Api.V1 + "/entitytypes")
@Produces(APPLICATION_JSON)
@Tag(name = "Entities")
public class EntityTypesResource {
  record EntityTypeBody(
      @Schema(description = "Made up if left out.", examples = "truck") @JsonProperty("ID")
          @Nullable String id,
      @Schema(description = "Required for a new type.", examples = "Truck")
          @JsonProperty("Name")
          @Size(max = Api.NAME_LENGTH)
          @Nullable String name,
      @JsonProperty("Description") @Nullable String description,
      @Schema(description = "The values that a new entity starts with.") @JsonProperty("Data")
          @Nullable ObjectNode data,
      @Schema(description = "A root of Type Structure, with the attributes in its Structure.")
          @JsonProperty("DataSchema")
          @Nullable ObjectNode dataSchema,
      @Schema(description = "Refuses attributes that the schema lacks.")
          @JsonProperty("IsStrictSchema")
          @Nullable Boolean strict,
      @Schema(description = "The type's usual style, or 0 for none.")
          @JsonProperty("DisplaySetting.ID")
          @Nullable Long styleId,
      @Schema(
              description =
                  "Binds the type to the model of this step of a deployed workflow. It can be bound once"
                      + " in each workgroup.")
          @JsonProperty("Workstep.ID")
          @Nullable UUID workstepId,
      @Schema(description = "The attributes that an import goes by if its mapping marks no key.")
          @JsonProperty("ImportKey")
          @Size(max = 20)
          @Nullable List<String> importKey) {

    TypeDraft draft() {
      return new TypeDraft(
          name, description, data, dataSchema, strict, styleId, workstepId, importKey);
    }
  }

  record BindingView(
      @JsonProperty("Workgroup.ID") UUID workgroupId,
      @JsonProperty("Workstep.ID") UUID workstepId) {}

  record EntityTypeView(
      @JsonProperty("ID") String id,
      @JsonProperty("Name") String name,
      @JsonProperty("Description") @Nullable String description,
      @JsonProperty("Data") ObjectNode data,
      @JsonProperty("DataSchema") JsonNode dataSchema,
      @JsonProperty("IsStrictSchema") boolean strict,
      @JsonProperty("DisplaySetting.ID") @Nullable Long styleId,
      @JsonProperty("Workstep.ID") @Nullable UUID workstepId,
      @JsonProperty("Bindings") List<BindingView> bindings,
      @JsonProperty("ImportKey") List<String> importKey,
      @JsonProperty("Created") Instant created,
      @JsonProperty("Updated") Instant updated) {

    static EntityTypeView of(EntityType type) {
      return new EntityTypeView(
          type.code(),
          type.name(),
          type.description(),
          type.defaults(),
          type.definition(),
          type.isStrict(),
          type.styleId(),
          type.bindings().stream().map(Binding::workstepId).findFirst().orElse(null),
          type.bindings().stream()
              .map(each -> new BindingView(each.workgroupId(), each.workstepId()))
              .toList(),
          type.importKey(),
          type.createdAt(),
          type.updatedAt());
    }
  }

  record EntityTypeList(
      @JsonProperty("Items") List<EntityTypeView> items,
      @JsonProperty("TotalCount") long totalCount) {}

  @Inject Caller caller;
  @Inject EntityTypes types;

  @GET
  @Operation(summary = "List entity types")
  public EntityTypeList list(@BeanParam ItemPaging paging) {
    Page<EntityTypeView> page =
        types.list(caller.organizationId(), paging.request()).map(EntityTypeView::of);
    return new EntityTypeList(page.items(), page.total());
  }

  @POST
  @Idempotent
  @Operation(summary = "Create an entity type")
  @APIResponseSchema(value = EntityTypeView.class, responseCode = "200")
  public Response create(EntityTypeBody body) {
    return Responses.ok(
        EntityTypeView.of(types.create(caller.organizationId(), body.id(), body.draft())));
  }

  @GET
  @Path("{id}")
  @Operation(summary = "Read an entity type")
  public EntityTypeView get(@PathParam("id") String id) {
    return EntityTypeView.of(types.get(caller.organizationId(), id));
  }

  @POST
  @Path("{id}")
  @Idempotent
  @Operation(summary = "Create or update an entity type; what is left out stays")
  @APIResponseSchema(value = EntityTypeView.class, responseCode = "200")
  public Response save(@PathParam("id") String id, EntityTypeBody body) {
    if (body.id() != null && !body.id().equals(id)) {
      throw Refusal.invalid("ID", "ID must be " + id + ", as in the URL");
    }
    return Responses.ok(EntityTypeView.of(types.save(caller.organizationId(), id, body.draft())));
  }

  @DELETE
  @Path("{id}")
  @Operation(summary = "Delete an entity type")
  @APIResponse(responseCode = "204")
  public Response delete(
      @PathParam("id") String id,
      @Parameter(description = "Deletes its entities and their history too. For admins.")
          @QueryParam("WithEntities")
          boolean withEntities) {
    if (withEntities) {
      caller.requireAdmin();
    }
    types.delete(caller.organizationId(), id, withEntities);
    return Responses.noContent();
  }
}
