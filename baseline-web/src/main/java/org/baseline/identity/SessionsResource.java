package org.baseline.identity;

import static jakarta.ws.rs.core.MediaType.APPLICATION_JSON;

import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Response;
import org.baseline.api.Api;
import org.baseline.api.Responses;
import org.baseline.api.access.Audited;
import org.baseline.api.access.ForUsers;
import org.baseline.api.access.Open;
import org.baseline.api.access.ReadOnly;
import org.baseline.api.json.Required;
import org.baseline.platform.CamelCase;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;

/** Keeps a session going, and ends it. Any role may end its own. */
@RequestScoped
@Path(Api.AUTH + "/session")
@Produces(APPLICATION_JSON)
@Tag(name = "Sessions")
public class SessionsResource {
  @CamelCase
  record SessionRefresh(
      @Schema(required = true, examples = "eyJhbGciOi…") @Required String refreshToken) {}

  @Inject Sessions sessions;

  @POST
  @Path("refresh")
  @Open
  @Operation(summary = "Get a new access token for a refresh token")
  public SessionTokens refresh(SessionRefresh request) {
    String refreshToken = request.refreshToken();
    return SessionTokens.of(sessions.refresh(refreshToken), refreshToken);
  }

  @POST
  @Path("logout")
  @ForUsers
  @ReadOnly
  @Audited
  @Operation(summary = "End the session of this access token, with its refresh token")
  @APIResponse(responseCode = "204")
  public Response logOut() {
    sessions.end();
    return Responses.noContent();
  }

  @POST
  @Path("logout-all")
  @ForUsers
  @ReadOnly
  @Audited
  @Operation(summary = "End all of the user's sessions")
  @APIResponse(responseCode = "204")
  public Response logOutAll() {
    sessions.endAll();
    return Responses.noContent();
  }
}
