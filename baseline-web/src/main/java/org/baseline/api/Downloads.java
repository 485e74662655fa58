package org.baseline.api;

import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.StreamingOutput;
import java.io.Closeable;

/** Answers that are streamed from something which must be closed afterwards. */
public final class Downloads {
  public static final String TEXT_CSV = "text/csv";

  private Downloads() {}

  /** The type that the client likes best, with no parameters. */
  public static String preferredIn(HttpHeaders headers) {
    MediaType first = headers.getAcceptableMediaTypes().getFirst();
    return first.getType() + "/" + first.getSubtype();
  }

  public static Response.ResponseBuilder of(
      Closeable source, StreamingOutput writing, String type, String name) {
    StreamingOutput body =
        out -> {
          try (source) {
            writing.write(out);
          }
        };
    return Response.ok(body, type).header("Content-Disposition", "attachment; filename=" + name);
  }
}
