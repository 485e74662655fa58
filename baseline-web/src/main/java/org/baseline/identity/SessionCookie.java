package org.baseline.identity;

import jakarta.ws.rs.core.Cookie;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.UriInfo;
import java.util.Optional;

/** The cookie that holds a browser's session. */
record SessionCookie(HttpHeaders headers, UriInfo uri) {
  Optional<String> read() {
    return Optional.ofNullable(headers.getCookies().get(name())).map(Cookie::getValue);
  }

  /** The value of a Set-Cookie header. */
  String holding(String value, boolean overTls) {
    return "%s=%s; Path=%s; HttpOnly; SameSite=Strict%s"
        .formatted(name(), value, SessionResource.PATH, overTls ? "; Secure" : "");
  }

  /**
   * Browsers keep cookies by host and not by port, and a local network has several nodes on one.
   */
  String name() {
    int port = uri.getBaseUri().getPort();
    return port < 0 ? "baseline_session" : "baseline_session_" + port;
  }
}
