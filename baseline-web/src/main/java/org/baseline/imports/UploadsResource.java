package org.baseline.imports;

import static jakarta.ws.rs.core.MediaType.APPLICATION_JSON;
import static jakarta.ws.rs.core.MediaType.APPLICATION_OCTET_STREAM;
import static jakarta.ws.rs.core.MediaType.WILDCARD;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonProperty;
import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.baseline.api.Api;
import org.baseline.api.Responses;
import org.baseline.attachments.Upload;
import org.baseline.data.analysis.Analysis;
import org.baseline.data.mapping.DataMapping;
import org.baseline.data.read.Column;
import org.baseline.data.read.DataFile;
import org.baseline.data.read.Limits;
import org.baseline.data.read.ReadOptions;
import org.baseline.data.read.Row;
import org.baseline.data.records.Entry;
import org.baseline.identity.Caller;
import org.baseline.imports.ImportsResource.ImportProblem;
import org.baseline.platform.Json;
import org.baseline.platform.Refusal;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

@RequestScoped
@Path(Api.V1 + "/imports/files")
@Produces(APPLICATION_JSON)
@Tag(name = "Imports")
public class UploadsResource {
  private static final int MOST_PROBLEMS_OF_A_RECORD = 5;

  record UploadView(
      @JsonProperty("ID") UUID id,
      @JsonProperty("Name") String name,
      @JsonProperty("Size") long size) {}

  record FileColumn(
      @JsonProperty("Name") String name,
      @Schema(description = "String, Integer, Double or Datetime.") @JsonProperty("Type")
          String type,
      @Schema(description = "Why its numbers or dates cannot be read without an option.")
          @JsonProperty("Problem")
          @Nullable String problem) {
    static FileColumn of(Column column) {
      String kind = Json.nameOf(column.kind());
      return new FileColumn(
          column.name(),
          Character.toUpperCase(kind.charAt(0)) + kind.substring(1),
          column.problem().orElse(null));
    }
  }

  record FilePreview(
      @Schema(description = "csv, xlsx, xls, ods, json or xml.") @JsonProperty("Format")
          String format,
      @JsonProperty("RowCount") long rowCount,
      @JsonProperty("Columns") List<FileColumn> columns,
      @Schema(description = "The first hundred, as they are written.") @JsonProperty("Rows")
          List<ObjectNode> rows,
      @Schema(description = "What was left out or taken for granted.") @JsonProperty("Notes")
          List<String> notes) {}

  record FirstRecords(
      @JsonProperty("Items") List<ObjectNode> items,
      @Schema(description = "Why others among the first were refused.") @JsonProperty("Problems")
          List<ImportProblem> problems,
      @Schema(
              description =
                  "How rows were grouped and are matched to entities, if the mapping does not say.")
          @JsonProperty("Notes")
          List<String> notes) {}

  @Inject Caller caller;
  @Inject Uploads uploads;
  @Inject Targets targets;
  @Inject Trials trials;

  @POST
  @Consumes({APPLICATION_OCTET_STREAM, WILDCARD})
  @Operation(summary = "Upload a file, which is kept for a day; sending it again changes nothing")
  @APIResponseSchema(value = UploadView.class, responseCode = "201")
  public Response upload(
      @Parameter(required = true, description = "What reports and records call the file.")
          @QueryParam("Name")
          @Nullable String name,
      @Context HttpHeaders headers,
      InputStream body) {
    String called = Refusal.required("Name", name);
    if (called.length() > Api.NAME_LENGTH) {
      throw Refusal.invalid("Name", "Name must have at most " + Api.NAME_LENGTH + " characters");
    }
    Uploads.requireWithin(Limits.FILE_BYTES, headers.getLength());
    Upload upload = uploads.receive(caller.organizationId(), called, body, Limits.FILE_BYTES);
    return Responses.created(new UploadView(upload.id(), upload.name(), upload.size()));
  }

  @POST
  @Path("{id}/preview")
  @Operation(summary = "Read an uploaded file, and show its columns and its first rows")
  public FilePreview preview(
      @PathParam("id") UUID id,
      @Schema(examples = "{\"Delimiter\": \";\", \"DecimalSeparator\": \",\"}")
          ReadOptions options) {
    DataFile file = uploads.preview(uploads.get(caller.organizationId(), id), options);
    return new FilePreview(
        Json.nameOf(file.format()),
        file.rowCount(),
        file.columns().stream().map(FileColumn::of).toList(),
        file.firstRows().stream().map(Row::values).toList(),
        file.notes());
  }

  @POST
  @Path("{id}/analyze")
  @Operation(summary = "Infer a schema from all of an uploaded file, and suggest connections")
  public Analysis analyze(@PathParam("id") UUID id, TrialRequest request) {
    return trials.suggest(
        uploads.get(caller.organizationId(), id),
        request.reading(),
        request.target(targets, caller.organizationId()),
        requireNonNullElse(request.mapping(), new DataMapping(List.of(), List.of())));
  }

  @POST
  @Path("{id}/records")
  @Operation(summary = "Show the first records that an import would make of an uploaded file")
  public FirstRecords records(@PathParam("id") UUID id, TrialRequest request) {
    Trials.Sample sample =
        trials.firstRecords(
            uploads.get(caller.organizationId(), id),
            request.reading(),
            request.target(targets, caller.organizationId()),
            Refusal.required("DataMapping", request.mapping()),
            requireNonNullElse(request.groupBy(), List.of()));
    var result = new FirstRecords(new ArrayList<>(), new ArrayList<>(), sample.notes());
    for (Entry entry : sample.entries()) {
      switch (entry) {
        case Entry.Made made -> result.items().add(made.record());
        case Entry.Refused refused ->
            refused.faults().stream()
                .limit(MOST_PROBLEMS_OF_A_RECORD)
                .map(it -> new ImportProblem(it.file(), it.line(), it.column(), it.message()))
                .forEach(result.problems()::add);
      }
    }
    return result;
  }

  @DELETE
  @Path("{id}")
  @Operation(summary = "Delete an uploaded file before its day is over")
  @APIResponse(responseCode = "204")
  public Response delete(@PathParam("id") UUID id) {
    uploads.delete(caller.organizationId(), id);
    return Responses.noContent();
  }
}
