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
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.UUID;
import org.baseline.api.Api;
import org.baseline.api.ItemPaging;
import org.baseline.api.Responses;
import org.baseline.api.idempotency.Idempotent;
import org.baseline.identity.Caller;
import org.baseline.platform.Page;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

@RequestScoped
@Path(Api.V1 + "/tags")
@Produces(APPLICATION_JSON)
@Tag(name = "Entities")
public class TagsResource {
  record TagBody(
      @Schema(description = "Required for a new tag.", examples = "Refrigerated")
          @JsonProperty("Name")
          @Size(max = Api.NAME_LENGTH)
          @Nullable String name,
      @JsonProperty("Description") @Nullable String description,
      @Schema(description = "A CSS colour, or empty for none.", examples = "teal")
          @JsonProperty("Color")
          @Nullable String color) {

    TagDraft draft() {
      return new TagDraft(name, description, color);
    }
  }

  record TagView(
      @JsonProperty("ID") long id,
      @JsonProperty("Name") String name,
      @JsonProperty("Description") @Nullable String description,
      @JsonProperty("Color") @Nullable String color) {

    static TagView of(EntityTag tag) {
      return new TagView(tag.serial(), tag.name(), tag.description(), tag.color());
    }
  }

  record TagList(
      @JsonProperty("Items") List<TagView> items, @JsonProperty("TotalCount") long totalCount) {}

  @Inject Caller caller;
  @Inject Tags tags;

  @GET
  @Operation(summary = "List tags")
  public TagList list(@BeanParam ItemPaging paging) {
    Page<TagView> page = tags.list(caller.organizationId(), paging.request()).map(TagView::of);
    return new TagList(page.items(), page.total());
  }

  @POST
  @Idempotent
  @Operation(summary = "Create a tag")
  @APIResponseSchema(value = TagView.class, responseCode = "200")
  public Response create(TagBody body) {
    return Responses.ok(TagView.of(tags.create(caller.organizationId(), body.draft())));
  }

  @GET
  @Path("{id}")
  @Operation(summary = "Read a tag")
  public TagView get(@PathParam("id") long id) {
    return TagView.of(tags.get(caller.organizationId(), id));
  }

  @POST
  @Path("{id}")
  @Idempotent
  @Operation(summary = "Update a tag, or create one with the id 0; what is left out stays")
  @APIResponseSchema(value = TagView.class, responseCode = "200")
  public Response save(@PathParam("id") long id, TagBody body) {
    UUID organizationId = caller.organizationId();
    return Responses.ok(
        TagView.of(
            id == 0
                ? tags.create(organizationId, body.draft())
                : tags.update(organizationId, id, body.draft())));
  }

  @DELETE
  @Path("{id}")
  @Operation(summary = "Delete a tag, and take it off its entities")
  @APIResponse(responseCode = "204")
  public Response delete(@PathParam("id") long id) {
    tags.delete(caller.organizationId(), id);
    return Responses.noContent();
  }
}
