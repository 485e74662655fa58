package org.baseline.trade;

import static jakarta.ws.rs.core.MediaType.APPLICATION_OCTET_STREAM;
import static java.util.Objects.requireNonNullElse;

import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import java.util.UUID;
import org.baseline.api.Api;
import org.baseline.api.ContentDisposition;
import org.baseline.documents.Syntax;
import org.baseline.documents.Writing;
import org.baseline.documents.model.TradeDocument;
import org.baseline.identity.Caller;
import org.baseline.platform.Refusal;
import org.baseline.workflow.protocol.state.Execution;
import org.baseline.workflow.query.Catalog;
import org.baseline.workflow.query.WorkflowSnapshot;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.headers.Header;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

@RequestScoped
@Path(Api.V1 + "/workflows/{id}/executions/{executionId}/document")
@Tag(name = "Executions")
public class AgreedDocumentResource {
  private static final String NOTE = "Baseline-Note";

  @Inject Caller caller;
  @Inject Catalog catalog;

  /** The content is a partner's, so a browser must not take the XML for a page. */
  @GET
  @Operation(summary = "Download an agreed record as a trade document")
  @APIResponse(
      responseCode = "200",
      headers =
          @Header(
              name = NOTE,
              description = "What the syntax could not hold.",
              schema = @Schema(implementation = String.class)),
      content =
          @Content(
              mediaType = APPLICATION_OCTET_STREAM,
              schema = @Schema(type = SchemaType.STRING, format = "binary")))
  public Response download(
      @PathParam("id") UUID id,
      @PathParam("executionId") UUID executionId,
      @Parameter(description = "json unless given.") @QueryParam("syntax")
          @Nullable Syntax syntax) {
    WorkflowSnapshot instance = catalog.workflow(caller.organizationId(), id);
    Execution execution = catalog.execution(instance, executionId);
    if (!execution.isAgreed() || !execution.stands()) {
      throw Refusal.conflict("execution " + executionId + " is not agreed");
    }
    String type = instance.steps().get(execution.step()).definition().name();
    TradeDocument document =
        execution
            .record()
            .flatMap(record -> AgreedDocuments.read(type, record))
            .orElseThrow(() -> Refusal.notFound("trade document in execution", executionId));
    Writing file = AgreedDocuments.write(document, requireNonNullElse(syntax, Syntax.JSON));
    Response.ResponseBuilder answer =
        Response.ok(file.bytes(), APPLICATION_OCTET_STREAM)
            .header(
                HttpHeaders.CONTENT_DISPOSITION,
                ContentDisposition.attachment(document.title() + "." + file.syntax().extension()));
    file.notes().forEach(note -> answer.header(NOTE, note.replaceAll("[^ -~]", "?")));
    return answer.build();
  }
}
