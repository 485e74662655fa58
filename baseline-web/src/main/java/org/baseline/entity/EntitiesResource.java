package org.baseline.entity;

import static jakarta.ws.rs.core.MediaType.APPLICATION_JSON;
import static org.baseline.api.Downloads.TEXT_CSV;

import com.fasterxml.jackson.annotation.JsonProperty;
import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.baseline.api.Api;
import org.baseline.api.Downloads;
import org.baseline.api.ItemPaging;
import org.baseline.api.Responses;
import org.baseline.api.idempotency.Idempotent;
import org.baseline.api.json.Required;
import org.baseline.attribute.AttributePath;
import org.baseline.identity.Caller;
import org.baseline.platform.Page;
import org.baseline.platform.Refusal;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

@RequestScoped
@Path(Api.V1 + "/entities")
@Produces(APPLICATION_JSON)
@Tag(name = "Entities")
public class EntitiesResource {
  private static final String APPLICATION_GEOJSON = "application/geo+json";
  private static final String ENTITY =
      "An entity's own attributes, beside its internal fields under Bruce.";

  enum EntityFormat {
    JSON,
    CSV,
    GEOJSON;

    /** JSON, unless the client likes another best. */
    static EntityFormat preferredIn(HttpHeaders headers) {
      return switch (Downloads.preferredIn(headers)) {
        case TEXT_CSV -> CSV;
        case APPLICATION_GEOJSON -> GEOJSON;
        default -> JSON;
      };
    }
  }

  record EntityList(
      @Schema(description = ENTITY) @JsonProperty("Items") List<ObjectNode> items,
      @JsonProperty("TotalCount") long totalCount,
      @Schema(description = "Pass it as After to get the next page. Null if this one is not full.")
          @JsonProperty("Next")
          @Nullable String next) {}

  record EntityItems(
      @Schema(
              required = true,
              description = ENTITY,
              examples =
                  """
                  [{"Bruce": {"ID": "T-1", "EntityType.ID": "truck"}, "plate": "KI-AB 12"}]""")
          @JsonProperty("Items")
          @Required
          List<ObjectNode> items) {}

  record EntityProposalView(
      @JsonProperty("InstanceID") UUID instanceId,
      @JsonProperty("ExecutionID") UUID executionId,
      @JsonProperty("Change") ObjectNode change,
      @JsonProperty("Status") String status,
      @JsonProperty("Reason") @Nullable String reason,
      @JsonProperty("Created") Instant created) {

    static EntityProposalView of(EntityProposal proposal) {
      return new EntityProposalView(
          proposal.instanceId(),
          proposal.executionId(),
          proposal.patch(),
          proposal.status(),
          proposal.reason(),
          proposal.createdAt());
    }
  }

  record EntityProposalList(
      @JsonProperty("Items") List<EntityProposalView> items,
      @JsonProperty("TotalCount") long totalCount) {}

  @Inject Caller caller;
  @Inject EntityFinder finder;
  @Inject EntityWriter writer;

  @GET
  @Produces({APPLICATION_JSON, TEXT_CSV, APPLICATION_GEOJSON})
  @Operation(summary = "List entities, or export them")
  @APIResponse(
      responseCode = "200",
      content = {
        @Content(mediaType = APPLICATION_JSON, schema = @Schema(implementation = EntityList.class)),
        @Content(mediaType = TEXT_CSV, schema = @Schema(implementation = String.class)),
        @Content(
            mediaType = APPLICATION_GEOJSON,
            schema = @Schema(implementation = ObjectNode.class))
      })
  public Response list(
      @BeanParam SearchParameters search,
      @BeanParam ViewParameters view,
      @BeanParam ItemPaging paging,
      @Parameter(description = "csv and geojson hold all that match, unless a page is asked for.")
          @QueryParam("Format")
          @Nullable EntityFormat asked,
      @Parameter(description = "For csv: the path of a list, each of whose items gets a row.")
          @QueryParam("Lines")
          @Nullable String lines,
      @Context HttpHeaders headers) {
    EntityFormat format = asked == null ? EntityFormat.preferredIn(headers) : asked;
    if (lines != null && format != EntityFormat.CSV) {
      throw Refusal.invalid("Lines", "Lines is only for Format=csv");
    }
    if (format == EntityFormat.JSON) {
      EntityFinder.Found page =
          finder.page(
              caller.organizationId(), search.criteria(), view.viewpoint(), paging.request());
      return Responses.ok(new EntityList(page.items(), page.total(), page.next()));
    }
    Export export =
        finder.export(
            caller.organizationId(),
            search.criteria(),
            view.viewpoint(),
            paging.isGiven() ? paging.request() : null,
            lines == null ? null : AttributePath.parse("Lines", lines));
    return format == EntityFormat.CSV
        ? Downloads.of(export, export::writeCsv, TEXT_CSV + ";charset=UTF-8", "entities.csv")
            .build()
        : Downloads.of(export, export::writeGeoJson, APPLICATION_GEOJSON, "entities.geojson")
            .build();
  }

  @POST
  @Idempotent
  @Operation(
      summary = "Create or update entities, all of them or none; 202 if a change was proposed")
  @APIResponseSchema(value = EntityItems.class, responseCode = "200")
  public Response saveAll(EntityItems body) {
    List<Outcome> outcomes =
        writer.save(caller.organizationId(), body.items(), EntityWriter.Mode.UPSERT);
    return answer(
        outcomes, new EntityItems(outcomes.stream().map(EntitiesResource::entityOf).toList()));
  }

  @GET
  @Path("{id}")
  @Operation(summary = "Read an entity")
  public ObjectNode get(@PathParam("id") String id, @BeanParam ViewParameters view) {
    return finder.get(caller.organizationId(), id, view.viewpoint());
  }

  @POST
  @Path("{id}")
  @Idempotent
  @Operation(summary = "Create or update an entity; 202 if the change was proposed")
  @APIResponseSchema(value = ObjectNode.class, responseCode = "200")
  public Response save(
      @PathParam("id") String id,
      @Schema(examples = "{\"Bruce\": {\"EntityType.ID\": \"truck\"}, \"plate\": \"KI-AB 12\"}")
          ObjectNode entity) {
    Outcome outcome = writer.saveOne(caller.organizationId(), id, entity);
    return answer(List.of(outcome), entityOf(outcome));
  }

  @DELETE
  @Path("{id}")
  @Operation(summary = "Delete an entity and its history")
  @APIResponse(responseCode = "204")
  public Response delete(@PathParam("id") String id) {
    if (writer.delete(caller.organizationId(), List.of(id)) == 0) {
      throw Refusal.notFound("entity", id);
    }
    return Responses.noContent();
  }

  @GET
  @Path("{id}/proposals")
  @Operation(
      summary =
          "List the changes that this organization proposed to a baselined entity, newest first")
  public EntityProposalList proposals(@PathParam("id") String id, @BeanParam ItemPaging paging) {
    Page<EntityProposalView> page =
        finder
            .proposalsAbout(caller.organizationId(), id, paging.request())
            .map(EntityProposalView::of);
    return new EntityProposalList(page.items(), page.total());
  }

  private static Response answer(List<Outcome> outcomes, Object body) {
    return outcomes.stream().anyMatch(Outcome.Proposed.class::isInstance)
        ? Responses.accepted(body)
        : Responses.ok(body);
  }

  private static ObjectNode entityOf(Outcome outcome) {
    return switch (outcome) {
      case Outcome.Saved saved -> saved.entity();
      case Outcome.Proposed proposed -> proposed.entity();
      case Outcome.Refused refused -> throw new Refusal(refused.code(), refused.problems());
    };
  }
}
