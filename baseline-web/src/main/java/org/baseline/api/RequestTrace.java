package org.baseline.api;

import static java.util.Objects.requireNonNull;

import jakarta.ws.rs.Path;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the log will say of the request that this thread serves. */
public final class RequestTrace implements AutoCloseable {
  public static final String HEADER = "X-Request-Id";

  private static final Pattern FIT_TO_LOG = Pattern.compile("[\\w.-]{8,64}");
  private static final ThreadLocal<@Nullable RequestTrace> CURRENT = new ThreadLocal<>();

  private final String id;
  private final StringBuilder notes = new StringBuilder();
  private String route;

  private RequestTrace(String id, String route) {
    this.id = id;
    this.route = route;
  }

  /** A proxy's or a client's own id is kept, so that one id can be followed through all logs. */
  static RequestTrace begin(@Nullable String offeredId, String route) {
    boolean fit = offeredId != null && FIT_TO_LOG.matcher(offeredId).matches();
    var trace =
        new RequestTrace(fit ? requireNonNull(offeredId) : UUID.randomUUID().toString(), route);
    CURRENT.set(trace);
    return trace;
  }

  static Optional<RequestTrace> current() {
    return Optional.ofNullable(CURRENT.get());
  }

  /** Outside a request, an id that nothing else has. */
  public static String currentId() {
    return current().map(RequestTrace::id).orElseGet(() -> UUID.randomUUID().toString());
  }

  /** Adds to the request's line in the log. The value must be neither secret nor business data. */
  public static void note(String name, Object value) {
    current().ifPresent(trace -> trace.notes.append(' ').append(name).append('=').append(value));
  }

  /** The log has the route's template and not the path, which may hold a record's id. */
  public static void matched(Method method) {
    String template =
        Stream.<AnnotatedElement>of(method.getDeclaringClass(), method)
            .filter(element -> element.isAnnotationPresent(Path.class))
            .map(element -> element.getAnnotation(Path.class).value())
            .collect(Collectors.joining("/", "/", ""));
    current().ifPresent(trace -> trace.route = template.replaceAll("/+", "/"));
  }

  String id() {
    return id;
  }

  String route() {
    return route;
  }

  String notes() {
    return notes.toString();
  }

  @Override
  public void close() {
    CURRENT.remove();
  }
}
