package org.baseline.operations;

import static jakarta.ws.rs.core.MediaType.APPLICATION_JSON;

import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Response;
import java.time.Instant;
import java.util.UUID;
import org.baseline.api.Api;
import org.baseline.api.Paging;
import org.baseline.api.Responses;
import org.baseline.api.access.ForUsers;
import org.baseline.identity.Caller;
import org.baseline.platform.Refusal;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

/** The organization's audit log; with a user's own token, that user's. */
@RequestScoped
@ForUsers
@Path(Api.V1 + "/audit-log")
@Produces(APPLICATION_JSON)
@Tag(name = "Operations")
public class AuditLogResource {
  record AuditEntryView(
      long position,
      Instant at,
      UUID userId,
      UUID credentialId,
      String method,
      String path,
      int status,
      @Schema(description = "The id in an answer of 201 or 202") @Nullable String createdId,
      String requestId,
      int version,
      String hash) {
    static AuditEntryView of(AuditEntry entry) {
      AuditEntry.Act act = entry.act();
      return new AuditEntryView(
          entry.position(),
          act.at(),
          act.userId(),
          act.credentialId(),
          act.method(),
          act.path(),
          act.status(),
          act.createdId(),
          act.requestId(),
          entry.version(),
          entry.hash());
    }
  }

  @Inject AuditLog log;
  @Inject Caller caller;

  @GET
  @Operation(summary = "List who changed what, newest first")
  @APIResponseSchema(AuditEntryView[].class)
  public Response list(@BeanParam Paging paging) {
    return Responses.page(log.page(owner(), paging.request()).map(AuditEntryView::of));
  }

  @GET
  @Path("verification")
  @Operation(summary = "Check the audit log's hash chain")
  public AuditLog.Verification verify(
      @QueryParam("hash")
          @Parameter(description = "An entry's hash, noted earlier, that must still be there")
          @Nullable String hash) {
    if (hash != null && !hash.matches("[0-9a-f]{64}")) {
      throw Refusal.invalid("hash", "hash must be 64 lower-case hexadecimal digits");
    }
    return log.verify(owner(), hash);
  }

  private UUID owner() {
    return caller.organization().or(caller::userId).orElseThrow();
  }
}
