package org.baseline.history;

import static jakarta.ws.rs.core.MediaType.APPLICATION_JSON;

import com.fasterxml.jackson.annotation.JsonProperty;
import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Response;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.baseline.api.Api;
import org.baseline.api.Responses;
import org.baseline.api.access.ReadOnly;
import org.baseline.api.idempotency.Idempotent;
import org.baseline.api.json.Required;
import org.baseline.attribute.Given;
import org.baseline.identity.Caller;
import org.baseline.platform.Refusal;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

@RequestScoped
@Path(Api.V1 + "/history")
@Produces(APPLICATION_JSON)
@Tag(name = "History")
public class HistoryResource {
  record HistoryExtract(
      @JsonProperty("recordsByIds") Map<String, List<HistoricRecordView>> recordsByIds,
      @JsonProperty("limitPerId") int limitPerId,
      @Schema(description = "The entities that have more records in the range than the limit.")
          @JsonProperty("truncatedIds")
          List<String> truncatedIds) {}

  record HistoricRecords(
      @Schema(
              required = true,
              description =
                  "Each has entityId, attrKey, dateTime and data, and may have location, transform,"
                      + " boundaries and geometry.",
              examples =
                  """
                  [{"entityId": "T-1", "attrKey": "seen", "dateTime": "2030-01-31T09:30:00Z",
                   "data": {"speed": 80}}]""")
          @Required
          List<ObjectNode> records) {}

  record HistorySaved(int saved) {}

  record HistoryDeleted(int deleted) {}

  record HistoryStatsQuery(
      @JsonProperty("entityIds") @Nullable List<String> entityIds,
      @Schema(description = "Instead of entityIds.", examples = "truck")
          @JsonProperty("entityTypeId")
          @Nullable String entityTypeId) {}

  record HistoryStats(List<KeyStats> stats) {}

  @Inject Caller caller;
  @Inject HistoryEditor editor;

  @GET
  @Operation(summary = "List entities' historic records, oldest first")
  public HistoryExtract list(@BeanParam HistoryRange range) {
    HistoryEditor.Extract extract =
        editor.read(caller.organizationId(), range.entityIds(), range.span());
    var views = new LinkedHashMap<String, List<HistoricRecordView>>();
    extract
        .records()
        .forEach(
            (id, records) -> views.put(id, records.stream().map(HistoricRecordView::of).toList()));
    return new HistoryExtract(views, extract.limit(), extract.truncated());
  }

  @POST
  @Idempotent
  @Operation(summary = "Create or replace historic records, all of them or none")
  @APIResponseSchema(value = HistorySaved.class, responseCode = "200")
  public Response save(HistoricRecords body) {
    List<ObjectNode> records = body.records();
    editor.write(
        caller.organizationId(),
        IntStream.range(0, records.size())
            .mapToObj(i -> new RecordDraft(new Given(records.get(i), "records[" + i + "]")))
            .toList());
    return Responses.ok(new HistorySaved(records.size()));
  }

  @DELETE
  @Operation(summary = "Delete entities' historic records between two moments")
  public HistoryDeleted delete(@BeanParam HistoryRange range) {
    return new HistoryDeleted(
        editor.delete(caller.organizationId(), range.entityIds(), range.closedSpan()));
  }

  @POST
  @Path("stats")
  @ReadOnly
  @Operation(summary = "Count the history of some entities, or of an entity type, by historic key")
  public HistoryStats stats(HistoryStatsQuery query) {
    if (query.entityIds() != null && query.entityTypeId() == null) {
      return new HistoryStats(editor.statsOf(caller.organizationId(), query.entityIds()));
    }
    if (query.entityIds() == null && query.entityTypeId() != null) {
      return new HistoryStats(editor.statsOfType(caller.organizationId(), query.entityTypeId()));
    }
    throw Refusal.invalid("entityIds", "give either entityIds or entityTypeId");
  }
}
