package org.baseline.identity;

import static jakarta.ws.rs.core.MediaType.APPLICATION_JSON;

import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.validation.constraints.Size;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Response;
import org.baseline.api.Api;
import org.baseline.api.Responses;
import org.baseline.api.access.Open;
import org.baseline.api.json.MalformedIsBadRequest;
import org.baseline.api.json.Required;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

/** Where a password becomes a token. */
@Path(Api.V1 + "/authenticate")
@RequestScoped
@Produces(APPLICATION_JSON)
@MalformedIsBadRequest
@Tag(name = "Tokens")
public class LoginResource {
  record Login(
      @Schema(required = true, examples = "admin@example.com")
          @Size(max = Api.NAME_LENGTH)
          @Required
          String email,
      @Schema(required = true, examples = "a long passphrase") @Required String password,
      @Schema(description = "offline_access adds a refresh token") @Nullable String scope,
      @Schema(description = "Accepts an invitation to a further organization")
          @Nullable String invitationToken) {}

  record LoggedIn(UserView user, IssuedToken token) {}

  @Inject Accounts accounts;

  @POST
  @Open
  @Operation(summary = "Log in, for a token that names the user and no organization")
  @APIResponseSchema(value = LoggedIn.class, responseCode = "201")
  @APIResponse(responseCode = "429")
  public Response authenticate(Login login) {
    Accounts.Session session =
        accounts.logIn(
            login.email(),
            login.password(),
            IssuedToken.kindFor(login.scope()),
            login.invitationToken());
    return Responses.created(
        new LoggedIn(UserView.of(session.user()), IssuedToken.of(session.tokens())));
  }
}
