package org.baseline.api.limits;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.ext.Provider;
import jakarta.ws.rs.ext.ReaderInterceptor;
import jakarta.ws.rs.ext.ReaderInterceptorContext;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import org.baseline.api.idempotency.IdempotencyKey;
import org.baseline.identity.Caller;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.NodeStarting;
import org.baseline.platform.Refusal;
import org.baseline.platform.Setting;

/** Reads a body into memory, up to the limit. A route that takes a stream sets its own. */
@Provider
@ApplicationScoped
public class BodyLimit implements ReaderInterceptor {
  /** A body of this size needs no room, and is all that someone with no credential may send. */
  private static final int SMALL = 32 * 1024;

  @Inject IdempotencyKey idempotencyKey;
  @Inject BodyMemory memory;
  @Inject Caller caller;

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
      byte[] body = read(context.getInputStream(), declaredLength(context));
      idempotencyKey.noteBody(body);
      context.setInputStream(new ByteArrayInputStream(body));
    }
    return context.proceed();
  }

  private byte[] read(InputStream stream, long declared) {
    int most = caller.userId().isPresent() ? limit : Math.min(limit, SMALL);
    if (declared > most) {
      throw tooLarge(most);
    }
    try {
      byte[] body = stream.readNBytes(Math.min(most, SMALL) + 1);
      if (body.length > SMALL && most > SMALL) {
        memory.take(declared < 0 ? most : (int) declared);
        body = new SequenceInputStream(new ByteArrayInputStream(body), stream).readNBytes(most + 1);
      }
      if (body.length > most) {
        throw tooLarge(most);
      }
      return body;
    } catch (IOException e) {
      throw new Refusal(ErrorCode.BAD_REQUEST, "the body did not arrive whole");
    }
  }

  private static long declaredLength(ReaderInterceptorContext context) {
    String length = context.getHeaders().getFirst(HttpHeaders.CONTENT_LENGTH);
    return length != null && length.matches("\\d{1,18}") ? Long.parseLong(length) : -1;
  }

  private static Refusal tooLarge(int most) {
    return new Refusal(ErrorCode.TOO_LARGE, "the body must have at most " + most + " bytes");
  }
}
