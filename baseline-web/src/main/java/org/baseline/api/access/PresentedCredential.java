package org.baseline.api.access;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.core.HttpHeaders;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.baseline.identity.Authenticator;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.Refusal;
import org.jspecify.annotations.Nullable;

/** Finds the credential in a request's headers and has it checked. */
@ApplicationScoped
public class PresentedCredential {
  static final String API_KEY = "X-API-Key";
  private static final Pattern BEARER = Pattern.compile("bearer +(\\S+)", Pattern.CASE_INSENSITIVE);

  @Inject Authenticator authenticator;

  public void authenticate(Function<String, @Nullable String> headers) {
    String authorization = headers.apply(HttpHeaders.AUTHORIZATION);
    String apiKey = headers.apply(API_KEY);
    if (authorization == null && apiKey != null) {
      authenticator.admitApiKey(apiKey.strip());
      return;
    }
    Matcher bearer = BEARER.matcher(Objects.requireNonNullElse(authorization, "").strip());
    if (!bearer.matches() || apiKey != null) {
      throw new Refusal(
          ErrorCode.UNAUTHENTICATED,
          "this route needs one credential: `Authorization: Bearer TOKEN` or `X-API-Key: KEY`");
    }
    authenticator.admitToken(bearer.group(1));
  }
}
