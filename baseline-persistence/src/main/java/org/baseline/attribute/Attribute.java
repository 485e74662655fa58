package org.baseline.attribute;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One attribute of a data schema.
 *
 * @param historicKey the date-time attribute whose changes leave a history of this one
 */
public record Attribute(
    AttributePath path,
    Type type,
    boolean isArray,
    boolean isIndexed,
    @Nullable AttributePath historicKey,
    List<Attribute> structure) {

  /** What an attribute holds. A double is a decimal number, and is kept exactly. */
  public enum Type {
    STRING,
    DOUBLE,
    INTEGER,
    BOOLEAN,
    DATETIME,
    STRUCTURE,
    GEOMETRY;

    static Type read(Given given) {
      String name =
          given.oneOf(
              "String", "Double", "Integer", "Boolean", "Datetime", "Structure", "Geometry");
      return valueOf(name.toUpperCase(Locale.ROOT));
    }
  }

  private static final int LONGEST_KEY = 255;

  static List<Attribute> readAll(Given structure, AttributePath parent) {
    var byKey = new LinkedHashMap<String, Attribute>();
    for (Given item : structure.items()) {
      Attribute attribute = read(item, parent);
      if (byKey.put(attribute.key(), attribute) != null) {
        throw item.get("Key").wrong("repeats " + attribute.key());
      }
    }
    return List.copyOf(byKey.values());
  }

  private static Attribute read(Given given, AttributePath parent) {
    String key = given.get("Key").text();
    if (key.isBlank() || key.length() > LONGEST_KEY) {
      throw given.get("Key").mustBe("from 1 to " + LONGEST_KEY + " characters");
    }
    AttributePath path = parent.child(key);
    if (path.isInternal() && path.segments().size() > 1 && Spatial.holding(path).isEmpty()) {
      throw given.get("Key").mustBe("Location, Transform, Boundaries or VectorGeometry");
    }
    Type type = Type.read(given.get("Type"));
    Given structure = given.get("Structure");
    if (type != Type.STRUCTURE && !structure.items().isEmpty()) {
      throw structure.wrong("is only for the type Structure");
    }
    Given historicKey = given.get("HistoricKey");
    boolean historic = !historicKey.isAbsent() && !historicKey.text().isEmpty();
    return new Attribute(
        path,
        type,
        given.get("IsArray").flag(),
        given.get("IsIndexed").flag(),
        historic ? historicKey.path() : null,
        readAll(structure, path));
  }

  public String key() {
    return path.segments().getLast();
  }

  Stream<Attribute> withNested() {
    return Stream.concat(Stream.of(this), structure.stream().flatMap(Attribute::withNested));
  }
}
