package org.baseline.imports;

import static jakarta.ws.rs.core.MediaType.APPLICATION_JSON;
import static java.util.Objects.requireNonNullElse;
import static org.baseline.api.Downloads.TEXT_CSV;

import com.fasterxml.jackson.annotation.JsonProperty;
import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.validation.constraints.Size;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.UUID;
import org.baseline.api.Api;
import org.baseline.api.Downloads;
import org.baseline.api.Responses;
import org.baseline.data.mapping.DataMapping;
import org.baseline.data.records.Difference;
import org.baseline.data.records.Reconciliation;
import org.baseline.identity.Caller;
import org.baseline.mapping.DataMappings;
import org.baseline.platform.Refusal;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

@RequestScoped
@Path(Api.V1 + "/reconciliations")
@Tag(name = "Imports")
public class ReconciliationsResource {
  enum ReportFormat {
    JSON,
    CSV
  }

  record ReconciliationRequest(
      @Schema(required = true, examples = "[{\"ID\": \"6f1c2a9e-4b7d-4e35-9a08-d3c5b1e7f240\"}]")
          @JsonProperty("Files")
          @Nullable List<ImportRequest.ImportFile> files,
      @Schema(
              required = true,
              description = "A step's name or its model's type.",
              examples = "order")
          @JsonProperty("Workstep")
          @Size(max = Api.NAME_LENGTH)
          @Nullable String workstep,
      @Schema(description = "Any version of the workflow, where several have such a step.")
          @JsonProperty("Workflow.ID")
          @Nullable UUID workflowId,
      @Schema(
              description = "A stored mapping's id or name, or give DataMapping.",
              examples = "orders")
          @JsonProperty("DataMapping.ID")
          @Nullable String mappingId,
      @JsonProperty("DataMapping") @Nullable DataMapping mapping,
      @Schema(description = "As for an import.") @JsonProperty("GroupBy")
          @Nullable List<String> groupBy,
      @Schema(
              description =
                  "A day or a time. What was proposed earlier is not missed in the files.")
          @JsonProperty("Since")
          @Nullable String since,
      @Schema(description = "The same for what was proposed later.") @JsonProperty("Until")
          @Nullable String until) {}

  /** Only describes the JSON, which is streamed. */
  record ReconciliationView(
      @Schema(examples = "1") @JsonProperty("Version") int version,
      @JsonProperty("Workflow.ID") UUID workflowId,
      @JsonProperty("Summary") Reconciliation.Summary summary,
      @JsonProperty("Notes") List<String> notes,
      @JsonProperty("Differences") List<Difference> differences) {}

  @Inject Caller caller;
  @Inject Uploads uploads;
  @Inject DataMappings mappings;
  @Inject Reconciler reconciler;

  @POST
  @Produces({APPLICATION_JSON, TEXT_CSV})
  @Operation(summary = "List how uploaded files differ from a workstep's agreed records")
  @APIResponse(
      responseCode = "200",
      content = {
        @Content(
            mediaType = APPLICATION_JSON,
            schema = @Schema(implementation = ReconciliationView.class)),
        @Content(mediaType = TEXT_CSV, schema = @Schema(implementation = String.class))
      })
  public Response reconcile(
      @Parameter(description = "json, unless Accept prefers text/csv.") @QueryParam("Format")
          @Nullable ReportFormat asked,
      @Context HttpHeaders headers,
      ReconciliationRequest request) {
    boolean csv =
        asked == null ? Downloads.preferredIn(headers).equals(TEXT_CSV) : asked == ReportFormat.CSV;
    UUID organizationId = caller.organizationId();
    ReconciliationReport report =
        reconciler.reconcile(
            organizationId,
            new Reconciler.Request(
                ImportRequest.sources(request.files(), id -> uploads.get(organizationId, id)),
                ImportRequest.mapping(
                    request.mappingId(),
                    request.mapping(),
                    name -> mappings.definition(organizationId, name)),
                requireNonNullElse(request.groupBy(), List.of()),
                Refusal.required("Workstep", request.workstep()),
                request.workflowId(),
                request.since(),
                request.until()));
    String csvType = TEXT_CSV + ";charset=UTF-8;version=" + ReconciliationReport.VERSION;
    return (csv
            ? Downloads.of(report, report::writeCsv, csvType, "differences.csv")
            : Downloads.of(report, report::writeJson, APPLICATION_JSON, "differences.json"))
        .header(Responses.TOTAL_COUNT, report.summary().differences())
        .build();
  }
}
