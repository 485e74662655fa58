package org.baseline.api.errors;

import static jakarta.ws.rs.core.MediaType.APPLICATION_JSON;

import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.baseline.api.RequestLogFilter;
import org.baseline.api.RequestTrace;
import org.baseline.platform.Json;
import org.baseline.platform.Refusal;

/** Gives the error body to what the servlet container refuses before JAX-RS has seen it. */
public class ServerErrorPage extends HttpServlet {
  private static final Logger LOG = Logger.getLogger(ServerErrorPage.class.getName());

  @Override
  protected void service(HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    int status =
        request.getAttribute(RequestDispatcher.ERROR_STATUS_CODE) instanceof Integer chosen
            ? chosen
            : HttpServletResponse.SC_NOT_FOUND;
    Refusal refusal = Failures.ofStatus(status).orElseGet(Failures::internal);
    String requestId =
        request.getAttribute(RequestLogFilter.ID) instanceof String id
            ? id
            : RequestTrace.currentId();
    if (request.getAttribute(RequestDispatcher.ERROR_EXCEPTION) instanceof Throwable cause) {
      LOG.log(Level.SEVERE, "request=" + requestId + " failed", cause);
    }
    send(refusal, requestId, response);
  }

  public static void send(Refusal refusal, String requestId, HttpServletResponse response)
      throws IOException {
    response.setStatus(HttpStatus.of(refusal.code()));
    response.setContentType(APPLICATION_JSON);
    response.setHeader(RequestTrace.HEADER, requestId);
    response
        .getOutputStream()
        .write(Json.MAPPER.writeValueAsBytes(ErrorBody.of(refusal, requestId)));
  }
}
