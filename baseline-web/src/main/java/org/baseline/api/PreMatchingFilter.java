package org.baseline.api;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.HttpMethod;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerRequestFilter;
import jakarta.ws.rs.container.ContainerResponseContext;
import jakarta.ws.rs.container.ContainerResponseFilter;
import jakarta.ws.rs.container.PreMatching;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MultivaluedMap;
import jakarta.ws.rs.core.PathSegment;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import jakarta.ws.rs.ext.Provider;
import java.time.Duration;
import java.util.Objects;
import org.baseline.api.access.VaultAlias;
import org.baseline.api.errors.AbsentRoutes;
import org.baseline.api.idempotency.IdempotencyKey;
import org.baseline.api.idempotency.Replays;
import org.baseline.api.json.Texts;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.Readiness;
import org.baseline.platform.Refusal;

/** What happens to every request before its route is looked up, and to every answer. */
@Provider
@PreMatching
@ApplicationScoped
public class PreMatchingFilter implements ContainerRequestFilter, ContainerResponseFilter {
  private static final int LONGEST_PARAMETER = 2048;

  @Inject Readiness readiness;
  @Inject IdempotencyKey idempotencyKey;

  @Override
  public void filter(ContainerRequestContext request) {
    if (request.getMethod().equals(HttpMethod.OPTIONS)) {
      request.abortWith(preflight());
      return;
    }
    readiness
        .obstacle()
        .filter(_ -> !request.getUriInfo().getRequestUri().getRawPath().equals(StatusResource.LIVE))
        .ifPresent(
            obstacle -> {
              throw new Refusal(ErrorCode.UNAVAILABLE, obstacle);
            });
    UriInfo uri = request.getUriInfo();
    checkText(uri);
    String query = Objects.requireNonNullElse(uri.getRequestUri().getRawQuery(), "");
    idempotencyKey.noteRequest(
        request.getHeaderString(IdempotencyKey.HEADER),
        request.getMethod() + " " + uri.getPath(false) + "?" + query);
    AbsentRoutes.refuse(uri.getPath());
    VaultAlias.resolve(request);
  }

  @Override
  public void filter(ContainerRequestContext request, ContainerResponseContext response) {
    MultivaluedMap<String, Object> headers = response.getHeaders();
    // Any origin may ask: with "*", a browser lets none of them use the console's cookie.
    headers.putSingle("Access-Control-Allow-Origin", "*");
    headers.putSingle(
        "Access-Control-Expose-Headers",
        String.join(
            ", ",
            Responses.TOTAL_COUNT,
            RequestTrace.HEADER,
            Replays.REPLAYED,
            HttpHeaders.RETRY_AFTER));
    headers.putSingle("X-Content-Type-Options", "nosniff");
    if (!headers.containsKey(HttpHeaders.CACHE_CONTROL)) {
      headers.putSingle(HttpHeaders.CACHE_CONTROL, "no-store");
    }
  }

  private static Response preflight() {
    return Response.noContent()
        .header("Access-Control-Allow-Methods", "GET, HEAD, POST, PUT, PATCH, DELETE")
        .header(
            "Access-Control-Allow-Headers",
            "Authorization, Content-Type, Idempotency-Key, Last-Event-ID, X-API-Key")
        .header("Access-Control-Max-Age", Duration.ofHours(2).toSeconds())
        .build();
  }

  private static void checkText(UriInfo uri) {
    try {
      for (PathSegment segment : uri.getPathSegments()) {
        checkText("path", segment.getPath());
      }
      uri.getQueryParameters()
          .forEach(
              (name, values) -> {
                checkText("query", name);
                values.forEach(value -> checkText(name, value));
              });
    } catch (IllegalArgumentException e) {
      throw new Refusal(ErrorCode.BAD_REQUEST, "the URL has a malformed percent-encoding");
    }
  }

  private static void checkText(String field, String text) {
    Texts.requireStorable(field, text);
    // The server's decoder puts this character for bytes that are not UTF-8.
    if (text.indexOf('\uFFFD') >= 0) {
      throw Refusal.invalid(field, field + " is not valid UTF-8");
    }
    if (text.length() > LONGEST_PARAMETER) {
      throw Refusal.invalid(
          field, field + " must have at most " + LONGEST_PARAMETER + " characters");
    }
  }
}
