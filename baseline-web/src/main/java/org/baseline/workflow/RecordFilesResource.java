package org.baseline.workflow;

import static jakarta.ws.rs.core.MediaType.APPLICATION_OCTET_STREAM;

import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.StreamingOutput;
import java.util.UUID;
import org.baseline.api.Api;
import org.baseline.api.ContentDisposition;
import org.baseline.attachments.Attachments;
import org.baseline.identity.Caller;
import org.baseline.workflow.execution.ExecutionFiles;
import org.baseline.workflow.query.Catalog;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;

@RequestScoped
@Path(Api.V1 + "/workflows/{id}/executions/{executionId}/files")
@Tag(name = "Executions")
public class RecordFilesResource {
  @Inject Caller caller;
  @Inject Catalog catalog;
  @Inject Attachments attachments;

  /** The record's media type is a partner's word, and could make a script of this origin. */
  @GET
  @Path("{file}")
  @Operation(summary = "Download a file that an execution's record names")
  @APIResponse(
      responseCode = "200",
      content =
          @Content(
              mediaType = APPLICATION_OCTET_STREAM,
              schema = @Schema(type = SchemaType.STRING, format = "binary")))
  public Response download(
      @PathParam("id") UUID id,
      @PathParam("executionId") UUID executionId,
      @Parameter(description = "Its sha256, or its field's path, such as lines[2].drawing.")
          @PathParam("file")
          String which) {
    ExecutionFiles.Held file =
        catalog.file(catalog.workflow(caller.organizationId(), id), executionId, which);
    StreamingOutput body = out -> attachments.write(file.bytes(), out);
    return Response.ok(body, APPLICATION_OCTET_STREAM)
        .header(HttpHeaders.CONTENT_LENGTH, file.bytes().size())
        .header(
            HttpHeaders.CONTENT_DISPOSITION, ContentDisposition.attachment(file.reference().name()))
        .build();
  }
}
