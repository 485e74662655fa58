package org.baseline.api;

import static jakarta.ws.rs.core.MediaType.APPLICATION_JSON;

import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.baseline.platform.Json;
import org.baseline.platform.Refusal;

/** Gives the error body to what the servlet container refuses before JAX-RS has seen it. */
public class ServerErrorPage extends HttpServlet {
  @Override
  protected void service(HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    int status =
        request.getAttribute(RequestDispatcher.ERROR_STATUS_CODE) instanceof Integer chosen
            ? chosen
            : HttpServletResponse.SC_NOT_FOUND;
    Refusal refusal = Failures.ofStatus(status).orElseGet(Failures::internal);
    String requestId = RequestId.next();
    if (request.getAttribute(RequestDispatcher.ERROR_EXCEPTION) instanceof Throwable cause) {
      log("Request " + requestId + " failed", cause);
    }
    response.setStatus(refusal.code().status());
    response.setContentType(APPLICATION_JSON);
    response.setHeader(RequestId.HEADER, requestId);
    response
        .getOutputStream()
        .write(Json.MAPPER.writeValueAsBytes(ErrorBody.of(refusal, requestId)));
  }
}
