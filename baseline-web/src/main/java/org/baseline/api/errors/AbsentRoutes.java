package org.baseline.api.errors;

import java.util.Map;
import java.util.regex.Pattern;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.Refusal;

/** Routes that Provide has and this node has not. Each answers 501 and says what to use. */
public final class AbsentRoutes {
  private static final Map<Pattern, String> ALTERNATIVES =
      Map.of(
          route("(subjects|bpi_accounts)(/[^/]+)?"),
          "a subject is an organization: use /organizations and /subjects/{id}/accounts",
          route("pub/invite"),
          "there is no public workgroup: its founder invites with POST /invitations",
          route("credentials"),
          "a partner's login to NATS travels in the invitation to a workgroup");

  private AbsentRoutes() {}

  public static void refuse(String path) {
    ALTERNATIVES.forEach(
        (route, alternative) -> {
          if (route.matcher(path).matches()) {
            throw new Refusal(ErrorCode.NOT_IMPLEMENTED, alternative);
          }
        });
  }

  private static Pattern route(String belowPrefix) {
    return Pattern.compile("/?api/v1/" + belowPrefix + "/?");
  }
}
