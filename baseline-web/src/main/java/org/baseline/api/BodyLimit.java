package org.baseline.api;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import jakarta.ws.rs.ext.Provider;
import jakarta.ws.rs.ext.ReaderInterceptor;
import jakarta.ws.rs.ext.ReaderInterceptorContext;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.NodeStarting;
import org.baseline.platform.Refusal;
import org.baseline.platform.Setting;

/** Reads a body into memory, up to the limit. A route that takes a stream sets its own. */
@Provider
@ApplicationScoped
public class BodyLimit implements ReaderInterceptor {
  @Inject IdempotencyKey idempotencyKey;

  private volatile int limit;

  void configure(@Observes NodeStarting event) {
    limit = Setting.API_MAX_BODY.integer();
    if (limit < 1 || limit == Integer.MAX_VALUE) {
      throw Setting.API_MAX_BODY.wrong("must be a positive number of bytes, under 2 GiB");
    }
  }

  @Override
  public Object aroundReadFrom(ReaderInterceptorContext context) throws IOException {
    if (context.getType() != InputStream.class) {
      byte[] body = read(context.getInputStream());
      idempotencyKey.noteBody(body);
      context.setInputStream(new ByteArrayInputStream(body));
    }
    return context.proceed();
  }

  private byte[] read(InputStream stream) {
    try {
      byte[] body = stream.readNBytes(limit + 1);
      if (body.length > limit) {
        throw new Refusal(ErrorCode.TOO_LARGE, "the body must have at most " + limit + " bytes");
      }
      return body;
    } catch (IOException e) {
      throw new Refusal(ErrorCode.BAD_REQUEST, "the body did not arrive whole");
    }
  }
}
