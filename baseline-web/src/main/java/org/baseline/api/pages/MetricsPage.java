package org.baseline.api.pages;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.inject.Inject;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.ws.rs.core.HttpHeaders;
import java.io.IOException;
import java.security.MessageDigest;
import org.baseline.api.RequestTrace;
import org.baseline.api.errors.ServerErrorPage;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.Meters;
import org.baseline.platform.Refusal;
import org.baseline.platform.Setting;

/**
 * Serves {@code /metrics}. They span all organizations, so they take the operator's token and no
 * organization's. It is a servlet so that a server's own, open page does not take the path.
 */
public class MetricsPage extends HttpServlet {
  @Inject Meters meters;

  @Override
  protected void doGet(HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    String presented = String.valueOf(request.getHeader(HttpHeaders.AUTHORIZATION));
    Setting token = Setting.METRICS_TOKEN;
    if (token.optional().filter(wanted -> isSame(presented, "Bearer " + wanted)).isPresent()) {
      response.setContentType("text/plain;version=0.0.4;charset=utf-8");
      meters.write(response.getOutputStream());
    } else {
      response.setHeader(HttpHeaders.WWW_AUTHENTICATE, "Bearer");
      ServerErrorPage.send(
          new Refusal(ErrorCode.UNAUTHENTICATED, "metrics need the bearer token in " + token.key()),
          RequestTrace.currentId(),
          response);
    }
  }

  private static boolean isSame(String presented, String wanted) {
    return MessageDigest.isEqual(presented.getBytes(UTF_8), wanted.getBytes(UTF_8));
  }
}
