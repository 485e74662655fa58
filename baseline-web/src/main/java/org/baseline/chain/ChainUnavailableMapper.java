package org.baseline.chain;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.ext.ExceptionMapper;
import jakarta.ws.rs.ext.Provider;
import org.baseline.api.errors.FailureMapper;
import org.baseline.chain.rpc.ChainUnavailable;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.Refusal;

/** Any route that needs the chain answers 503, with the reason, while it cannot be used. */
@Provider
@ApplicationScoped
public class ChainUnavailableMapper implements ExceptionMapper<ChainUnavailable> {
  @Inject FailureMapper failures;

  @Override
  public Response toResponse(ChainUnavailable outage) {
    return failures.toResponse(
        new Refusal(ErrorCode.UNAVAILABLE, String.valueOf(outage.getMessage())));
  }
}
