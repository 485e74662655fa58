package org.baseline.styles;

import static jakarta.ws.rs.core.MediaType.APPLICATION_JSON;

import com.fasterxml.jackson.annotation.JsonInclude;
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
import jakarta.ws.rs.core.Response;
import java.util.List;
import org.baseline.api.Api;
import org.baseline.api.ItemPaging;
import org.baseline.api.Responses;
import org.baseline.api.access.ReadOnly;
import org.baseline.api.idempotency.Idempotent;
import org.baseline.identity.Caller;
import org.baseline.platform.Page;
import org.baseline.platform.Refusal;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

@RequestScoped
@Path(Api.V1 + "/styles")
@Produces(APPLICATION_JSON)
@Tag(name = "Styles")
public class StylesResource {
  private static final String ENTITY = "ENTITY";

  record StyleDraft(
      @Schema(description = "Required for a new style.", examples = "By temperature")
          @JsonProperty("Name")
          @Size(max = Api.NAME_LENGTH)
          @Nullable String name,
      @Schema(description = "Any of pointStyle, polylineStyle, polygonStyle and modelStyle.")
          @JsonProperty("Settings")
          @Nullable ObjectNode settings,
      @Schema(examples = ENTITY) @JsonProperty("Type") @Nullable String type) {

    StyleDraft {
      if (type != null && !type.equals(ENTITY)) {
        throw Refusal.invalid("Type", "Type must be " + ENTITY);
      }
    }
  }

  record StyleView(
      @JsonProperty("ID") long id,
      @JsonProperty("Name") String name,
      @JsonProperty("Type") String type,
      @Schema(description = "Left out of a list.")
          @JsonProperty("Settings")
          @JsonInclude(JsonInclude.Include.NON_NULL)
          @Nullable JsonNode settings) {

    static StyleView of(Style style) {
      return new StyleView(style.serial(), style.name(), ENTITY, style.settings());
    }

    static StyleView brief(Style style) {
      return new StyleView(style.serial(), style.name(), ENTITY, null);
    }
  }

  record StyleList(
      @JsonProperty("Items") List<StyleView> items, @JsonProperty("TotalCount") long totalCount) {}

  record StyleTrial(
      @Schema(required = true, description = "color, number, string or url.", examples = "color")
          @Nullable String kind,
      @Schema(
              required = true,
              description = "Calculator items, each with a type and a value.",
              examples = "[{\"type\": 0, \"value\": \"grey\"}]")
          @Nullable List<ObjectNode> fields,
      @Nullable ObjectNode entity,
      @Schema(description = "The known tags, each with an ID and a Color.")
          @Nullable List<ObjectNode> tags) {}

  record StyleValue(
      @Schema(description = "A colour is {red, green, blue, alpha}. Null where no item resolves.")
          JsonNode value) {}

  record StyleLooks(@JsonProperty("Looks") List<Look> looks) {}

  @Inject Caller caller;
  @Inject Styles styles;

  @GET
  @Operation(summary = "List styles, without their settings")
  public StyleList list(@BeanParam ItemPaging paging) {
    Page<StyleView> page =
        styles.list(caller.organizationId(), paging.request()).map(StyleView::brief);
    return new StyleList(page.items(), page.total());
  }

  @GET
  @Path("{id}")
  @Operation(summary = "Read a style")
  public StyleView get(@PathParam("id") long id) {
    return StyleView.of(styles.get(caller.organizationId(), id));
  }

  @POST
  @Path("{id}")
  @Idempotent
  @Operation(summary = "Update a style, or create one with the id 0")
  @APIResponseSchema(value = StyleView.class, responseCode = "200")
  public Response save(@PathParam("id") long id, StyleDraft draft) {
    return Responses.ok(
        StyleView.of(
            id == 0
                ? styles.create(caller.organizationId(), draft.name(), draft.settings())
                : styles.update(caller.organizationId(), id, draft.name(), draft.settings())));
  }

  @DELETE
  @Path("{id}")
  @Operation(summary = "Delete a style")
  @APIResponse(responseCode = "204")
  public Response delete(@PathParam("id") long id) {
    styles.delete(caller.organizationId(), id);
    return Responses.noContent();
  }

  @POST
  @Path("preview")
  @ReadOnly
  @Operation(summary = "Resolve a whole style for some entities, storing nothing")
  public StyleLooks preview(Rehearsal rehearsal) {
    return new StyleLooks(rehearsal.looks());
  }

  @POST
  @Path("calculate")
  @ReadOnly
  @Operation(summary = "Resolve one setting for one entity, storing nothing")
  public StyleValue calculate(StyleTrial trial) {
    return new StyleValue(
        new Trial(trial.kind(), trial.fields(), trial.entity(), trial.tags()).value());
  }
}
