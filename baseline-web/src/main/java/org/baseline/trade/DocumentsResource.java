package org.baseline.trade;

import static jakarta.ws.rs.core.MediaType.APPLICATION_JSON;
import static jakarta.ws.rs.core.MediaType.APPLICATION_OCTET_STREAM;
import static jakarta.ws.rs.core.MediaType.WILDCARD;

import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.UUID;
import org.baseline.api.Api;
import org.baseline.api.Responses;
import org.baseline.api.limits.BodyMemory;
import org.baseline.documents.Documents;
import org.baseline.documents.model.DocumentLimits;
import org.baseline.identity.Caller;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.Refusal;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

@RequestScoped
@Path(Api.V1 + "/documents")
@Produces(APPLICATION_JSON)
@Tag(name = "Executions")
public class DocumentsResource {
  @Inject Caller caller;
  @Inject DocumentIntake intake;
  @Inject BodyMemory memory;

  @POST
  @Consumes({APPLICATION_OCTET_STREAM, WILDCARD})
  @Operation(
      summary = "Queue the trade documents of a file: UBL, CII, Factur-X, EDIFACT, X12 or JSON",
      description =
          "All of them are queued, or none. A document that was sent before is not sent again.")
  @APIResponseSchema(value = DocumentIntake.Taken.class, responseCode = "202")
  public Response send(
      @Parameter(required = true, description = "What the records call the original file.")
          @QueryParam("name")
          @Nullable String name,
      @Parameter(
              description =
                  "The recipient, by address, organization id or name, where several members could be.")
          @QueryParam("partner")
          @Nullable String partner,
      @Parameter(description = "For documents that name none.") @QueryParam("currency")
          @Nullable String currency,
      @QueryParam("workgroup_id") @Nullable UUID workgroupId,
      @QueryParam("workflow_id") @Nullable UUID workflowId,
      @Context HttpHeaders headers,
      InputStream body) {
    var terms =
        new DocumentIntake.Terms(
            workgroupId,
            workflowId,
            partner == null ? Map.of() : Map.of(Partners.ANYONE, partner),
            currency);
    return Responses.accepted(
        intake.take(
            caller.organizationId(),
            Refusal.required("name", name),
            read(body, headers.getLength()),
            terms));
  }

  private byte[] read(InputStream body, int declared) {
    try {
      if (declared <= Documents.MOST_BYTES) {
        memory.take(declared < 0 ? Documents.MOST_BYTES : declared);
        byte[] file = body.readNBytes(Documents.MOST_BYTES + 1);
        if (file.length <= Documents.MOST_BYTES) {
          return file;
        }
      }
      throw new Refusal(
          ErrorCode.TOO_LARGE, DocumentLimits.tooLarge("the file", Documents.MOST_BYTES).reason());
    } catch (IOException _) {
      throw new Refusal(ErrorCode.BAD_REQUEST, "the file did not arrive whole");
    }
  }
}
