package org.baseline.operations;

import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.StreamingOutput;
import java.util.UUID;
import org.baseline.api.Api;
import org.baseline.api.access.AdminOnly;
import org.baseline.api.access.Audited;
import org.baseline.identity.Caller;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;

@RequestScoped
@AdminOnly
@Path(Api.V1 + "/export")
@Tag(name = "Operations")
public class ExportResource {
  private static final String ZIP = "application/zip";

  @Inject Exporter exporter;
  @Inject Caller caller;

  @GET
  @Audited
  @Produces(ZIP)
  @Operation(summary = "Download all of the organization's records, openings and certificates")
  @APIResponse(
      responseCode = "200",
      content =
          @Content(mediaType = ZIP, schema = @Schema(type = SchemaType.STRING, format = "binary")))
  public Response export(
      @QueryParam("all_keys")
          @Parameter(
              description =
                  "Puts the proving keys in every certificate, not only in each workflow's first")
          boolean allKeys) {
    UUID organizationId = caller.organizationId();
    StreamingOutput file = out -> exporter.write(organizationId, allKeys, out);
    return Response.ok(file, ZIP)
        .header(HttpHeaders.CONTENT_DISPOSITION, "attachment; filename=\"baseline-export.zip\"")
        .build();
  }
}
