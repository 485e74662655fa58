package org.baseline.delivery.connector;

import static java.util.stream.Collectors.joining;

import java.util.Objects;
import org.baseline.delivery.SystemOfRecord;
import org.baseline.platform.Json;
import org.baseline.platform.Refusal;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.exc.UnrecognizedPropertyException;

/** Reads a profile's options into a connector's own record. */
public final class ConnectorOptions {
  private ConnectorOptions() {}

  /** Refuses by name an option that the record lacks, or whose value does not fit. */
  public static <T extends Record> T read(SystemOfRecord.Profile profile, Class<T> shape) {
    try {
      return Json.MAPPER
          .readerFor(shape)
          .with(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
          .readValue(profile.options());
    } catch (UnrecognizedPropertyException e) {
      String field = fieldOf(e);
      throw Refusal.invalid(
          field,
          "a system of the type %s has no %s; it takes %s"
              .formatted(
                  Json.nameOf(profile.type()),
                  field,
                  e.getKnownPropertyIds().stream()
                      .map(String::valueOf)
                      .sorted()
                      .collect(joining(", "))));
    } catch (JacksonException e) {
      if (e.getCause() instanceof Refusal refusal) {
        throw refusal;
      }
      throw Refusal.invalid(fieldOf(e), fieldOf(e) + " has a value of the wrong kind");
    }
  }

  public static void requireNone(SystemOfRecord.Profile profile) {
    if (!profile.options().isEmpty()) {
      throw Refusal.invalid(
          "options", "a system of the type " + Json.nameOf(profile.type()) + " has no options");
    }
  }

  private static String fieldOf(JacksonException e) {
    return e.getPath().stream()
        .map(JacksonException.Reference::getPropertyName)
        .filter(Objects::nonNull)
        .map(name -> "." + name)
        .collect(joining("", "options", ""));
  }
}
