package org.baseline.identity;

import static jakarta.ws.rs.core.MediaType.APPLICATION_JSON;

import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Cookie;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import java.net.URI;
import java.time.Duration;
import java.util.logging.Logger;
import org.baseline.api.Responses;
import org.baseline.api.access.Audited;
import org.baseline.api.access.Open;
import org.baseline.platform.Json;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;

/** A browser's way to the OpenID Connect provider, and back into a session. */
@Path(ProviderResource.PATH)
@RequestScoped
@Produces(APPLICATION_JSON)
@Tag(name = "Tokens")
public class ProviderResource {
  static final String PATH = SessionResource.PATH + "/provider";

  private static final Logger LOG = Logger.getLogger(ProviderResource.class.getName());

  record ProviderView(String name) {}

  @Inject ProviderSignIns signIns;
  @Context HttpHeaders headers;
  @Context UriInfo uri;

  @GET
  @Open
  @Operation(summary = "Name the provider through which users can sign in")
  @APIResponseSchema(value = ProviderView.class, responseCode = "200")
  @APIResponse(responseCode = "204", description = "There is none")
  public Response describe() {
    return signIns
        .settings()
        .map(provider -> Responses.ok(new ProviderView(provider.name())))
        .orElseGet(Responses::noContent);
  }

  @GET
  @Path("start")
  @Open
  @Operation(summary = "Send a browser to the provider")
  @APIResponse(responseCode = "303")
  public Response start() {
    try {
      ProviderSignIns.Departure departure = signIns.begin(PATH + "/callback");
      return Response.seeOther(departure.destination())
          .header(
              HttpHeaders.SET_COOKIE,
              ticketCookie(departure.ticket(), ProviderSignIns.TIME_TO_SIGN_IN))
          .build();
    } catch (SignInRefused refused) {
      return turnBack(refused);
    }
  }

  @GET
  @Path("callback")
  @Open
  @Audited
  @Operation(summary = "Take a browser back from the provider, and send it on to the console")
  @APIResponse(responseCode = "303")
  public Response callback(
      @QueryParam("state") @DefaultValue("") String state,
      @QueryParam("code") @DefaultValue("") String code) {
    Cookie ticket = headers.getCookies().get(ticketName());
    try {
      String secret = signIns.finish(ticket == null ? "" : ticket.getValue(), state, code);
      return Response.seeOther(nodeUrl().resolve("/console/"))
          .header(HttpHeaders.SET_COOKIE, new SessionCookie(headers, uri).holding(secret, hasTls()))
          .header(HttpHeaders.SET_COOKIE, ticketCookie("", Duration.ZERO))
          .build();
    } catch (SignInRefused refused) {
      return turnBack(refused);
    }
  }

  /** The console has the words, so that a link cannot put its own on the page. */
  private Response turnBack(SignInRefused refused) {
    LOG.warning(() -> "refused a sign-in: " + refused.getMessage());
    return Response.seeOther(
            nodeUrl().resolve("/console/#sign-in=" + Json.nameOf(refused.reason())))
        .build();
  }

  /** Lax, since the browser comes back from another site. */
  private String ticketCookie(String value, Duration life) {
    return "%s=%s; Path=%s; Max-Age=%s; HttpOnly; SameSite=Lax%s"
        .formatted(ticketName(), value, PATH, life.toSeconds(), hasTls() ? "; Secure" : "");
  }

  private String ticketName() {
    return new SessionCookie(headers, uri).name() + "_ticket";
  }

  private boolean hasTls() {
    return nodeUrl().getScheme().equals("https");
  }

  private URI nodeUrl() {
    return signIns.requireSettings().nodeUrl();
  }
}
