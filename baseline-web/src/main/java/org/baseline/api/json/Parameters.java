package org.baseline.api.json;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.ext.ParamConverter;
import jakarta.ws.rs.ext.ParamConverterProvider;
import jakarta.ws.rs.ext.Provider;
import java.lang.annotation.Annotation;
import java.lang.reflect.Type;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.baseline.platform.Address;
import org.baseline.platform.Json;
import org.baseline.platform.Refusal;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;

/** Converts path, query and header parameters. One that does not fit is a 422 that names it. */
@Provider
@ApplicationScoped
public class Parameters implements ParamConverterProvider {
  public static final Pattern UUID_FORM =
      Pattern.compile("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");

  private static final Map<Class<?>, Function<String, Object>> PARSERS =
      Map.of(
          UUID.class, Parameters::uuid,
          Address.class, Address::new,
          Instant.class, Instant::parse,
          Boolean.class, Parameters::bool,
          Integer.class, Integer::valueOf,
          Long.class, Long::valueOf);

  /** What a primitive is when its parameter is left out. */
  private static final Map<Class<?>, Object> ABSENT =
      Map.of(boolean.class, false, int.class, 0, long.class, 0L);

  @Override
  public <T> @Nullable ParamConverter<T> getConverter(
      Class<T> type, Type generic, Annotation[] marks) {
    Function<String, Object> parser =
        type.isEnum()
            ? text -> Json.MAPPER.treeToValue(Json.MAPPER.stringNode(text), type)
            : PARSERS.get(Expectations.boxed(type));
    return parser == null ? null : new Converter<>(nameIn(marks), type, parser);
  }

  private record Converter<T>(String name, Class<T> type, Function<String, Object> parser)
      implements ParamConverter<T> {
    @Override
    @SuppressWarnings("unchecked") // Class.cast refuses a primitive's box.
    public @Nullable T fromString(@Nullable String text) {
      try {
        return (T) (text == null || text.isEmpty() ? ABSENT.get(type) : parser.apply(text));
      } catch (IllegalArgumentException | DateTimeException | JacksonException e) {
        throw Refusal.invalid(name, name + " must be " + Expectations.of(type));
      }
    }

    @Override
    public String toString(T value) {
      return String.valueOf(value);
    }
  }

  private static String nameIn(Annotation[] marks) {
    for (Annotation mark : marks) {
      if (mark instanceof PathParam path) {
        return path.value();
      }
      if (mark instanceof QueryParam query) {
        return query.value();
      }
      if (mark instanceof HeaderParam header) {
        return header.value();
      }
    }
    return "parameter";
  }

  private static UUID uuid(String text) {
    if (!UUID_FORM.matcher(text).matches()) {
      throw new IllegalArgumentException("not a UUID");
    }
    return UUID.fromString(text);
  }

  private static Boolean bool(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "true" -> true;
      case "false" -> false;
      default -> throw new IllegalArgumentException("not a boolean");
    };
  }
}
