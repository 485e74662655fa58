package org.baseline.api.errors;

import static jakarta.ws.rs.core.MediaType.APPLICATION_JSON;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.ClientErrorException;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import jakarta.ws.rs.ext.ExceptionMapper;
import jakarta.ws.rs.ext.Provider;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.baseline.api.RequestTrace;
import org.baseline.api.access.PresentedCredential;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.Refusal;

/** Answers every failure with the error body. A server's own page would show SQL and records. */
@Provider
@ApplicationScoped
public class FailureMapper implements ExceptionMapper<Throwable> {
  private static final Logger LOG = Logger.getLogger(FailureMapper.class.getName());

  @Context HttpHeaders headers;
  @Context UriInfo uri;
  @Inject PresentedCredential credential;

  @Override
  public Response toResponse(Throwable failure) {
    // No route matched, so the guard has not run. A stranger is not told which routes exist.
    if (failure instanceof ClientErrorException) {
      try {
        credential.authenticate(headers::getHeaderString);
      } catch (RuntimeException stranger) {
        return answer(stranger);
      }
    }
    return answer(failure);
  }

  private Response answer(Throwable failure) {
    String requestId = RequestTrace.currentId();
    Refusal refusal = Failures.explain(failure).orElseGet(Failures::internal);
    if (refusal.code() == ErrorCode.INTERNAL) {
      LOG.log(Level.SEVERE, "failed", failure);
    } else {
      LOG.log(Level.FINE, "refused", failure);
    }
    Response.ResponseBuilder answer =
        Response.status(HttpStatus.of(refusal.code()))
            .entity(body(refusal, requestId))
            .type(APPLICATION_JSON);
    if (refusal.code() == ErrorCode.UNAUTHENTICATED) {
      answer.header(HttpHeaders.WWW_AUTHENTICATE, "Bearer");
    }
    if (failure instanceof WebApplicationException e) {
      answer.header(HttpHeaders.ALLOW, e.getResponse().getHeaderString(HttpHeaders.ALLOW));
    }
    return answer.build();
  }

  private Record body(Refusal refusal, String requestId) {
    String path = "/" + uri.getPath(false);
    return VerificationError.isUsedAt(path)
        ? VerificationError.of(refusal, path, requestId)
        : ErrorBody.of(refusal, requestId);
  }
}
