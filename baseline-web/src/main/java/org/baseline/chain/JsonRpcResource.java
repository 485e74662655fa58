package org.baseline.chain;

import static jakarta.ws.rs.core.MediaType.APPLICATION_JSON;

import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Response;
import java.util.List;
import org.baseline.api.Responses;
import org.baseline.api.access.ReadOnly;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** The Baseline Protocol's JSON-RPC interface to Shields' trees. */
@Path("/jsonrpc")
@RequestScoped
@Produces(APPLICATION_JSON)
@Tag(name = "Chain")
public class JsonRpcResource {
  /** Describes a call for OpenAPI. The body is read by hand, as its errors are JSON-RPC's own. */
  record JsonRpcCall(
      @Schema(examples = "2.0", required = true) String jsonrpc,
      @Schema(description = "Absent in a notification", examples = "1") @Nullable Long id,
      @Schema(examples = "baseline_getTracked", required = true) String method,
      @Schema(description = "By position") @Nullable List<JsonNode> params) {}

  record JsonRpcAnswer(
      @Schema(examples = "2.0") String jsonrpc,
      @Schema(examples = "1") @Nullable Long id,
      @Nullable JsonNode result,
      @Schema(description = "Has code, message, and the cause in data") @Nullable JsonNode error) {}

  @Inject RpcMethods methods;

  /** Marked read-only so that auditors get in; each method that writes checks the role itself. */
  @POST
  @ReadOnly
  @Operation(summary = "Make a JSON-RPC 2.0 call, or an array of them")
  @APIResponseSchema(value = JsonRpcAnswer.class, responseCode = "200")
  @APIResponse(responseCode = "204", description = "The body held only notifications")
  public Response call(
      @RequestBody(
              content =
                  @Content(
                      mediaType = APPLICATION_JSON,
                      schema = @Schema(implementation = JsonRpcCall.class)))
          byte[] body) {
    return new RpcExchange(methods::call)
        .answer(body)
        .map(Responses::ok)
        .orElseGet(Responses::noContent);
  }
}
