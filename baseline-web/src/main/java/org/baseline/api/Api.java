package org.baseline.api;

import jakarta.ws.rs.ApplicationPath;
import jakarta.ws.rs.core.Application;
import java.util.Map;

/** The JAX-RS application. It sits at the root, so that no path escapes its filters. */
@ApplicationPath("/")
public class Api extends Application {
  public static final String V1 = "/api/v1";

  /** The roots of the verification API, which has a dialect of its own. */
  public static final String VERIFICATION = "/v1";

  public static final String AUTH = "/api/auth";

  /** The most characters in a name, or in any other text that may end up in an index. */
  public static final int NAME_LENGTH = 255;

  /** Jersey would add a route of its own, which describes the others in WADL. */
  @Override
  public Map<String, Object> getProperties() {
    return Map.of("jersey.config.server.wadl.disableWadl", true);
  }
}
