package org.baseline.identity;

import static jakarta.ws.rs.core.MediaType.APPLICATION_JSON;
import static java.util.Objects.requireNonNull;

import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.validation.constraints.Size;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import org.baseline.api.Api;
import org.baseline.api.Responses;
import org.baseline.api.access.Open;
import org.baseline.platform.Address;
import org.baseline.platform.Refusal;
import org.baseline.vault.ProtocolKeys;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

/**
 * A browser's sign-in. These are the only routes that read a cookie, and they demand a header which
 * the node lets no other origin send, so another site can neither use a session nor plant one.
 */
@Path(SessionResource.PATH)
@RequestScoped
@Produces(APPLICATION_JSON)
@Tag(name = "Tokens")
public class SessionResource {
  static final String PATH = Api.V1 + "/session";
  private static final String SAME_ORIGIN = "X-Baseline-Console";

  record SignIn(
      @Schema(required = true, examples = "admin@example.com") @Size(max = Api.NAME_LENGTH)
          @Nullable String email,
      @Schema(required = true, examples = "a long passphrase") @Nullable String password,
      @Schema(description = "Accepts an invitation to a further organization")
          @Nullable String invitationToken) {}

  record SessionChoice(
      @Schema(
              description = "The user's first organization, unless this names another of them",
              examples = "6f1c2a9e-4b7d-4e35-9a08-d3c5b1e7f240")
          @Nullable UUID organizationId) {}

  record SessionOrganization(UUID id, String name, Address address) {}

  record SessionView(
      String accessToken,
      @Schema(description = "Seconds") long expiresIn,
      UserView user,
      @Schema(description = "Null for a user who is in no organization")
          @Nullable UUID organizationId,
      @Nullable Role role,
      List<SessionOrganization> organizations) {}

  @Inject BrowserSessions sessions;
  @Inject ProtocolKeys keys;
  @Inject Caller caller;
  @Context HttpHeaders headers;
  @Context UriInfo uri;

  @POST
  @Open
  @Operation(
      summary = "Sign a browser in, with a cookie that scripts cannot read",
      description = "The session routes need the header X-Baseline-Console.")
  @APIResponse(responseCode = "204")
  @APIResponse(responseCode = "429")
  public Response signIn(SignIn request) {
    requireSameOrigin();
    String secret =
        sessions.open(
            Refusal.required("email", request.email()),
            Refusal.required("password", request.password()),
            request.invitationToken());
    return Response.noContent().header(HttpHeaders.SET_COOKIE, cookie(secret)).build();
  }

  @POST
  @Path("token")
  @Open
  @Operation(summary = "Exchange the session's cookie for an access token")
  @APIResponseSchema(value = SessionView.class, responseCode = "200")
  @APIResponse(responseCode = "204", description = "Nobody is signed in")
  public Response token(SessionChoice choice) {
    requireSameOrigin();
    return secret()
        .flatMap(secret -> sessions.resume(secret, choice.organizationId()))
        .map(access -> Responses.ok(view(access)))
        .orElseGet(Responses::noContent);
  }

  @DELETE
  @Open
  @Operation(summary = "Sign out, which revokes the session's access tokens")
  @APIResponse(responseCode = "204")
  public Response signOut() {
    requireSameOrigin();
    secret().ifPresent(sessions::close);
    return Response.noContent().header(HttpHeaders.SET_COOKIE, cookie("") + "; Max-Age=0").build();
  }

  private void requireSameOrigin() {
    if (headers.getHeaderString(SAME_ORIGIN) == null) {
      throw Refusal.forbidden("the session routes need the header " + SAME_ORIGIN);
    }
  }

  private Optional<String> secret() {
    return new SessionCookie(headers, uri).read();
  }

  /** The page's origin tells whether the browser has TLS, also where a proxy ends it. */
  private String cookie(String value) {
    String origin = Objects.requireNonNullElse(headers.getHeaderString("Origin"), "");
    return new SessionCookie(headers, uri).holding(value, origin.startsWith("https:"));
  }

  private SessionView view(BrowserSessions.Access access) {
    IssuedToken token = IssuedToken.of(access.token());
    return new SessionView(
        token.accessToken(),
        requireNonNull(token.expiresIn()),
        UserView.of(access.user()),
        caller.organization().orElse(null),
        token.role(),
        access.organizations().stream()
            .map(
                each ->
                    new SessionOrganization(each.id(), each.name(), keys.of(each.id()).address()))
            .toList());
  }
}
