package org.baseline.imports;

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
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.InputStream;
import java.util.Locale;
import org.baseline.api.Api;
import org.baseline.api.Responses;
import org.baseline.attachments.Upload;
import org.baseline.identity.Caller;
import org.baseline.platform.Refusal;
import org.baseline.zk.record.FileFields;
import org.baseline.zk.record.FileReference;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

@RequestScoped
@Path(Api.V1 + "/uploads")
@Produces(APPLICATION_JSON)
@Tag(name = "Executions")
public class RecordUploadsResource {
  /** The value of a record's field of type file. */
  record FileValue(
      @Schema(examples = "invoice.pdf") String name,
      @Schema(examples = "application/pdf") String mediaType,
      @Schema(examples = "48213") long size,
      @Schema(examples = "9f86…0a08") String sha256) {}

  @Inject Caller caller;
  @Inject Uploads uploads;

  @POST
  @Consumes({APPLICATION_OCTET_STREAM, WILDCARD})
  @Operation(summary = "Upload a file of up to 50 MiB, for a record to name within a day")
  @APIResponseSchema(value = FileValue.class, responseCode = "201")
  public Response upload(
      @Parameter(required = true, description = "What the record calls the file.")
          @QueryParam("name")
          @Nullable String name,
      @Context HttpHeaders headers,
      InputStream body) {
    String called = fitForARecord("name", Refusal.required("name", name));
    String mediaType = fitForARecord("Content-Type", mediaTypeOf(headers.getMediaType()));
    Uploads.requireWithin(FileReference.MAX_SIZE, headers.getLength());
    Upload upload = uploads.receive(caller.organizationId(), called, body, FileReference.MAX_SIZE);
    return Responses.created(new FileValue(called, mediaType, upload.size(), upload.digest()));
  }

  private static String fitForARecord(String field, String text) {
    if (!FileFields.isLabel(text)) {
      throw Refusal.invalid(field, field + " must have " + FileFields.LABEL);
    }
    return text;
  }

  /** A form is what curl calls any body unless it is told otherwise. */
  private static String mediaTypeOf(@Nullable MediaType stated) {
    if (stated == null || stated.isCompatible(MediaType.APPLICATION_FORM_URLENCODED_TYPE)) {
      return APPLICATION_OCTET_STREAM;
    }
    if (stated.isCompatible(MediaType.MULTIPART_FORM_DATA_TYPE)) {
      throw Refusal.invalid("Content-Type", "send the file itself as the body, and not a form");
    }
    return (stated.getType() + "/" + stated.getSubtype()).toLowerCase(Locale.ROOT);
  }
}
