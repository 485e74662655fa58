package org.baseline.attribute;

import java.util.Optional;
import java.util.stream.Stream;
import org.baseline.platform.Refusal;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** The internal fields that put an entity on a map. */
public enum Spatial {
  LOCATION("Location"),
  TRANSFORM("Transform"),
  BOUNDARIES("Boundaries"),
  GEOMETRY("VectorGeometry");

  private final String key;

  Spatial(String key) {
    this.key = key;
  }

  /** Its name among the internal fields. */
  public String key() {
    return key;
  }

  public AttributePath path() {
    return AttributePath.of(AttributePath.INTERNAL, key);
  }

  /** The field that the path leads to, or into. */
  public static Optional<Spatial> holding(AttributePath path) {
    return Stream.of(values()).filter(field -> path.startsWith(field.path())).findFirst();
  }

  /** Checks a value and sets it in the document. One that was left out sets nothing. */
  public void copy(Given given, ObjectNode document) {
    if (!given.isAbsent()) {
      check(given);
    }
    if (!given.value().isMissingNode()) {
      path().put(document, given.value());
    }
  }

  public boolean admits(JsonNode value) {
    try {
      check(new Given(value, key));
      return value.isObject();
    } catch (Refusal _) {
      return false;
    }
  }

  private void check(Given given) {
    switch (this) {
      case LOCATION -> {
        given.get("latitude").number(-90, 90);
        given.get("longitude").number(-180, 180);
        checkNumbers(given, "altitude");
      }
      case TRANSFORM -> checkNumbers(given, "heading", "pitch", "roll", "scale", "x", "y", "z");
      case BOUNDARIES -> {
        if (given
                .get("minLatitude")
                .number(-90, 90)
                .compareTo(given.get("maxLatitude").number(-90, 90))
            > 0) {
          throw given.get("minLatitude").mustBe("at most maxLatitude");
        }
        // The least longitude is the greater number where the box crosses the antimeridian.
        given.get("minLongitude").number(-180, 180);
        given.get("maxLongitude").number(-180, 180);
        checkNumbers(given, "minAltitude", "maxAltitude");
      }
      case GEOMETRY -> Geometries.check(given);
    }
  }

  private static void checkNumbers(Given given, String... optional) {
    Stream.of(optional).map(given::get).filter(number -> !number.isAbsent()).forEach(Given::number);
  }
}
