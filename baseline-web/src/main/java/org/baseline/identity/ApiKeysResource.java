package org.baseline.identity;

import static jakarta.ws.rs.core.MediaType.APPLICATION_JSON;

import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.validation.constraints.Size;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Response;
import java.util.UUID;
import org.baseline.api.Api;
import org.baseline.api.Paging;
import org.baseline.api.Responses;
import org.baseline.api.idempotency.Idempotent;
import org.baseline.api.json.MalformedIsBadRequest;
import org.baseline.api.json.Required;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

/** Keys for programs, which send them as {@code X-API-Key}. */
@Path(Api.V1 + "/api_keys")
@RequestScoped
@Produces(APPLICATION_JSON)
@MalformedIsBadRequest
@Tag(name = "Tokens")
public class ApiKeysResource {
  record NewApiKey(
      @Schema(required = true, examples = "ERP integration") @Size(max = Api.NAME_LENGTH) @Required
          String name,
      @Schema(description = "operator unless given; no higher than yours") @Nullable Role role) {}

  @Inject Credentials credentials;

  @POST
  @Idempotent
  @Operation(summary = "Issue an API key")
  @APIResponseSchema(value = CredentialView.class, responseCode = "201")
  public Response issue(NewApiKey request) {
    Credentials.IssuedKey issued = credentials.issueApiKey(request.name(), request.role());
    return Responses.created(CredentialView.of(issued.credential(), issued.secret()));
  }

  @GET
  @Operation(summary = "List the API keys, without their values")
  @APIResponseSchema(CredentialView[].class)
  public Response list(@BeanParam Paging paging) {
    return Responses.page(
        credentials.list(Credentials.API_KEYS, null, paging.request()).map(CredentialView::of));
  }

  @DELETE
  @Path("{id}")
  @Operation(summary = "Revoke an API key")
  @APIResponse(responseCode = "204")
  public Response revoke(@PathParam("id") UUID id) {
    credentials.revoke(Credentials.API_KEYS, id);
    return Responses.noContent();
  }
}
