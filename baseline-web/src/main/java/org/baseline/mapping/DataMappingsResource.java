package org.baseline.mapping;

import static jakarta.ws.rs.core.MediaType.APPLICATION_JSON;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonProperty;
import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.validation.constraints.Size;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Response;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.baseline.api.Api;
import org.baseline.api.ItemPaging;
import org.baseline.api.Responses;
import org.baseline.api.access.ReadOnly;
import org.baseline.api.idempotency.Idempotent;
import org.baseline.data.analysis.Analysis;
import org.baseline.data.analysis.AttributeSchema;
import org.baseline.data.mapping.DataMapping;
import org.baseline.data.mapping.Outcome;
import org.baseline.data.mapping.RowError;
import org.baseline.data.mapping.RowMapper;
import org.baseline.data.value.BadValue;
import org.baseline.identity.Caller;
import org.baseline.platform.ErrorCode;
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
@Path(Api.V1 + "/data-mappings")
@Produces(APPLICATION_JSON)
@Tag(name = "Data mappings")
public class DataMappingsResource {
  private static final String SAMPLES = "[{\"CUST_NO\": \"C-7\"}]";

  private static final int MAX_SAMPLES = 10_000;

  record DataMappingRequest(
      @JsonProperty("Name") @Schema(examples = "erp-orders") @Size(max = Api.NAME_LENGTH)
          @Nullable String name,
      @JsonProperty("Description") @Nullable String description,
      @JsonProperty("DataMapping") @Nullable DataMapping mapping) {}

  record DataMappingView(
      @JsonProperty("ID") UUID id,
      @JsonProperty("Name") String name,
      @JsonProperty("Description") @Nullable String description,
      @JsonProperty("DataMapping") DataMapping mapping,
      @JsonProperty("Created") Instant created,
      @JsonProperty("Updated") Instant updated) {
    static DataMappingView of(StoredDataMapping stored) {
      return new DataMappingView(
          stored.id(),
          stored.name(),
          stored.description(),
          DataMappings.read(stored.definition()),
          stored.createdAt(),
          stored.updatedAt());
    }
  }

  record DataMappingList(
      @JsonProperty("Items") List<DataMappingView> items,
      @JsonProperty("TotalCount") long totalCount) {}

  record ApplyRequest(
      @JsonProperty("DataMapping") @Nullable DataMapping mapping,
      @JsonProperty("DataMapping.ID")
          @Schema(
              description = "A stored mapping's id or name, in place of DataMapping.",
              examples = "orders")
          @Nullable String reference,
      @JsonProperty("DataSamples") @Schema(examples = SAMPLES) @Nullable List<JsonNode> samples) {}

  record SampleError(
      @JsonProperty("Index") @Schema(description = "The sample's position, from 0.") int index,
      @JsonProperty("Source") String source,
      @JsonProperty("Target") String target,
      @JsonProperty("Message") String message) {}

  record MappedSamples(
      @JsonProperty("Items")
          @Schema(description = "A record for each sample that has no error, in order.")
          List<ObjectNode> items,
      @JsonProperty("Errors") List<SampleError> errors) {}

  record AnalyzeRequest(
      @JsonProperty("DataSamples") @Schema(examples = SAMPLES) @Nullable List<JsonNode> samples,
      @JsonProperty("SchemaSource") @Nullable AttributeSchema source,
      @JsonProperty("SchemaTarget") @Nullable AttributeSchema target,
      @JsonProperty("MappingModel.ID")
          @Schema(description = "A workstep's model, in place of SchemaTarget.")
          @Nullable UUID modelId,
      @JsonProperty("DataMapping") @Nullable DataMapping mapping) {}

  @Inject Caller caller;
  @Inject DataMappings mappings;
  @Inject Mappings models;

  @GET
  @Operation(summary = "List data mappings, by name")
  public DataMappingList list(@BeanParam ItemPaging paging) {
    Page<DataMappingView> page =
        mappings.page(caller.organizationId(), paging.request()).map(DataMappingView::of);
    return new DataMappingList(page.items(), page.total());
  }

  @POST
  @Idempotent
  @Operation(summary = "Check a data mapping and store it")
  @APIResponseSchema(value = DataMappingView.class, responseCode = "201")
  public Response create(DataMappingRequest request) {
    return Responses.created(
        DataMappingView.of(
            mappings.create(
                caller.organizationId(),
                request.name(),
                request.description(),
                Refusal.required("DataMapping", request.mapping()))));
  }

  @GET
  @Path("{id}")
  @Operation(summary = "Read a data mapping, by id or name")
  public DataMappingView get(@PathParam("id") String reference) {
    return DataMappingView.of(mappings.get(caller.organizationId(), reference));
  }

  @PUT
  @Path("{id}")
  @Operation(summary = "Change the given parts of a data mapping")
  public DataMappingView change(@PathParam("id") String reference, DataMappingRequest request) {
    return DataMappingView.of(
        mappings.change(
            caller.organizationId(),
            reference,
            request.name(),
            request.description(),
            request.mapping()));
  }

  @DELETE
  @Path("{id}")
  @Operation(summary = "Delete a data mapping that no system uses")
  @APIResponse(responseCode = "204")
  public Response delete(@PathParam("id") String reference) {
    mappings.delete(caller.organizationId(), reference);
    return Responses.noContent();
  }

  @POST
  @Path("apply")
  @ReadOnly
  @Operation(summary = "Map samples, and store nothing")
  public MappedSamples apply(ApplyRequest request) {
    List<JsonNode> samples = Refusal.required("DataSamples", request.samples());
    if (samples.size() > MAX_SAMPLES) {
      throw Refusal.invalid(
          "DataSamples", "DataSamples may have at most " + MAX_SAMPLES + " items; import a file");
    }
    var result = new MappedSamples(new ArrayList<>(), new ArrayList<>());
    List<Outcome> outcomes = mapperFor(request).applyAll(samples);
    for (int i = 0; i < outcomes.size(); i++) {
      switch (outcomes.get(i)) {
        case Outcome.Mapped(ObjectNode record) -> result.items().add(record);
        case Outcome.Refused(List<RowError> errors) -> {
          for (RowError error : errors) {
            result
                .errors()
                .add(new SampleError(i, error.source(), error.target(), error.message()));
          }
        }
      }
    }
    return result;
  }

  @POST
  @Path("analyze")
  @ReadOnly
  @Operation(summary = "Infer a schema from samples, and suggest connections to a target")
  public Analysis analyze(AnalyzeRequest request) {
    try {
      return Analysis.of(
          requireNonNullElse(request.samples(), List.of()),
          request.source(),
          targetOf(request),
          requireNonNullElse(request.mapping(), new DataMapping(List.of(), List.of())));
    } catch (BadValue e) {
      throw new Refusal(ErrorCode.INVALID, e.reason());
    }
  }

  private RowMapper mapperFor(ApplyRequest request) {
    if (request.reference() == null) {
      return mappings.mapper(
          caller.organizationId(), Refusal.required("DataMapping", request.mapping()));
    }
    if (request.mapping() != null) {
      throw Refusal.invalid("DataMapping.ID", "give DataMapping or DataMapping.ID, not both");
    }
    return mappings.mapper(caller.organizationId(), request.reference());
  }

  private @Nullable AttributeSchema targetOf(AnalyzeRequest request) {
    UUID modelId = request.modelId();
    if (modelId == null) {
      return request.target();
    }
    if (request.target() != null) {
      throw Refusal.invalid("MappingModel.ID", "give SchemaTarget or MappingModel.ID, not both");
    }
    MappingModel model =
        models
            .model(caller.organizationId(), modelId)
            .orElseThrow(() -> Refusal.invalid("MappingModel.ID", "there is no model " + modelId));
    return ModelAttributes.of(model);
  }
}
