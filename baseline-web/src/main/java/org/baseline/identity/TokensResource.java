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
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Response;
import java.util.Optional;
import java.util.UUID;
import org.baseline.api.Api;
import org.baseline.api.Paging;
import org.baseline.api.Responses;
import org.baseline.api.access.ForUsers;
import org.baseline.api.access.TakesRefreshToken;
import org.baseline.api.idempotency.Idempotent;
import org.baseline.api.json.MalformedIsBadRequest;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.Refusal;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

/** Access, refresh and revocable tokens. */
@Path(Api.V1 + "/tokens")
@RequestScoped
@Produces(APPLICATION_JSON)
@ForUsers
@MalformedIsBadRequest
@Tag(name = "Tokens")
public class TokensResource {
  enum Grant {
    REFRESH_TOKEN,
    CLIENT_CREDENTIALS
  }

  record NewToken(
      @Nullable UUID organizationId,
      @Schema(description = "A workgroup that the organization is in") @Nullable UUID applicationId,
      @Schema(description = "Only your own") @Nullable UUID userId,
      @Schema(description = "offline_access adds a refresh token") @Nullable String scope,
      @Schema(description = "No expiry: it lasts until it is deleted", examples = "true")
          boolean revocable,
      @Schema(description = "Holds the token to a role no higher than yours") @Nullable Role role,
      @Schema(examples = "ERP integration") @Size(max = Api.NAME_LENGTH) @Nullable String name,
      @Schema(description = "Exchanges the presented refresh token or API key for an access token")
          @Nullable Grant grantType) {
    Credential.Kind kind() {
      Credential.Kind kind = IssuedToken.kindFor(scope);
      if (revocable && kind == Credential.Kind.REFRESH) {
        throw Refusal.invalid(
            "scope", "a revocable token does not expire, so it has no refresh token");
      }
      return revocable ? Credential.Kind.REVOCABLE : kind;
    }
  }

  @Inject Credentials credentials;
  @Inject Authenticator authenticator;
  @Inject Caller caller;

  @POST
  @Idempotent
  @TakesRefreshToken
  @Operation(summary = "Issue a token for an organization, or exchange a refresh token")
  @APIResponseSchema(value = IssuedToken.class, responseCode = "201")
  public Response issue(NewToken request) {
    if (caller.holdsRefreshToken() != (request.grantType() == Grant.REFRESH_TOKEN)) {
      throw new Refusal(
          ErrorCode.UNAUTHENTICATED,
          "grant_type refresh_token and a refresh token as the bearer are only good together");
    }
    if (request.grantType() != null) {
      // An answer with more power than was asked for would go unnoticed.
      if (request.role() != null) {
        throw Refusal.invalid("role", "a grant keeps the role of the credential that is presented");
      }
      return Responses.created(IssuedToken.of(credentials.exchange()));
    }
    enterScopeOf(request);
    return Responses.created(
        IssuedToken.of(
            credentials.issue(
                request.kind(), request.applicationId(), request.role(), request.name())));
  }

  @GET
  @Operation(summary = "List the tokens in force, without their values")
  @APIResponseSchema(CredentialView[].class)
  public Response list(
      @QueryParam("application_id") @Nullable UUID workgroupId, @BeanParam Paging paging) {
    return Responses.page(
        credentials
            .list(Credentials.TOKENS, workgroupId, paging.request())
            .map(CredentialView::of));
  }

  @GET
  @Path("{id}")
  @Operation(summary = "Describe a token")
  @APIResponseSchema(CredentialView.class)
  public Response get(@PathParam("id") UUID id) {
    return Responses.ok(CredentialView.of(credentials.get(Credentials.TOKENS, id)));
  }

  @DELETE
  @Path("{id}")
  @Operation(summary = "Revoke a token, and those that it was exchanged for")
  @APIResponse(responseCode = "204")
  public Response revoke(@PathParam("id") UUID id) {
    credentials.revoke(Credentials.TOKENS, id);
    return Responses.noContent();
  }

  private void enterScopeOf(NewToken request) {
    if (request.userId() != null && !caller.userId().equals(Optional.of(request.userId()))) {
      throw Refusal.forbidden("a token can only be issued for your own user");
    }
    if (request.organizationId() != null) {
      authenticator.enter(request.organizationId());
    }
    if (request.applicationId() != null) {
      authenticator.enterWorkgroup(request.applicationId());
    }
  }
}
