package org.baseline.api.json;

import static jakarta.ws.rs.core.MediaType.APPLICATION_JSON;

import jakarta.annotation.Priority;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.validation.Validator;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.container.ResourceInfo;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.MultivaluedMap;
import jakarta.ws.rs.core.StreamingOutput;
import jakarta.ws.rs.ext.MessageBodyReader;
import jakarta.ws.rs.ext.MessageBodyWriter;
import jakarta.ws.rs.ext.Provider;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Reader;
import java.lang.annotation.Annotation;
import java.lang.reflect.Type;
import java.util.List;
import org.baseline.api.access.Guard;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.Json;
import tools.jackson.databind.JsonNode;

/** Reads and writes bodies in the node's JSON dialect, in place of the server's own providers. */
@Provider
// A body is JSON whatever it is labelled: `curl -d` calls it a form.
@Consumes({APPLICATION_JSON, MediaType.WILDCARD})
@Produces(APPLICATION_JSON)
@Priority(1)
@ApplicationScoped
public class JsonProvider implements MessageBodyReader<Object>, MessageBodyWriter<Object> {
  private static final List<Class<?>> RAW =
      List.of(
          String.class,
          byte[].class,
          InputStream.class,
          Reader.class,
          File.class,
          StreamingOutput.class);

  @Context ResourceInfo route;
  @Inject Validator validator;

  @Override
  public boolean isReadable(Class<?> type, Type generic, Annotation[] marks, MediaType media) {
    return isStructured(type) && !media.getType().equals("multipart");
  }

  @Override
  public Object readFrom(
      Class<Object> type,
      Type generic,
      Annotation[] marks,
      MediaType media,
      MultivaluedMap<String, String> headers,
      InputStream body)
      throws IOException {
    boolean provideIdent = Guard.isMarked(route.getResourceMethod(), MalformedIsBadRequest.class);
    JsonNode tree =
        JsonBodies.parse(
            body.readAllBytes(), provideIdent ? ErrorCode.BAD_REQUEST : ErrorCode.INVALID);
    Object bound = JsonBinding.bind(tree, generic);
    if (bound instanceof Record request) {
      BodyConstraints.check(validator, request);
    }
    return bound;
  }

  @Override
  public boolean isWriteable(Class<?> type, Type generic, Annotation[] marks, MediaType media) {
    return isStructured(type);
  }

  @Override
  public void writeTo(
      Object value,
      Class<?> type,
      Type generic,
      Annotation[] marks,
      MediaType media,
      MultivaluedMap<String, Object> headers,
      OutputStream body)
      throws IOException {
    // Whole before the first byte goes out, so that a failure can still become an error body.
    body.write(Json.MAPPER.writeValueAsBytes(value));
  }

  private static boolean isStructured(Class<?> type) {
    return RAW.stream().noneMatch(raw -> raw.isAssignableFrom(type));
  }
}
