package org.baseline.attribute;

import java.util.List;
import tools.jackson.databind.JsonNode;

/** GeoJSON geometry objects, as RFC 7946 section 3.1 defines them. */
public final class Geometries {
  private static final String COLLECTION = "GeometryCollection";
  private static final String[] TYPES = {
    "Point", "MultiPoint", "LineString", "MultiLineString", "Polygon", "MultiPolygon", COLLECTION
  };

  private Geometries() {}

  static void check(Given geometry) {
    String type = geometry.get("type").oneOf(TYPES);
    Given content = geometry.get(type.equals(COLLECTION) ? "geometries" : "coordinates");
    switch (type) {
      case "Point" -> position(content);
      case "MultiPoint" -> atLeast(0, content).forEach(Geometries::position);
      case "LineString" -> line(content);
      case "MultiLineString" -> atLeast(0, content).forEach(Geometries::line);
      case "Polygon" -> polygon(content);
      case "MultiPolygon" -> atLeast(0, content).forEach(Geometries::polygon);
      default -> atLeast(0, content).forEach(Geometries::check);
    }
  }

  public static boolean looksLikeOne(JsonNode value) {
    return List.of(TYPES).contains(value.path("type").stringValue(""))
        && (value.path("coordinates").isArray() || value.path("geometries").isArray());
  }

  private static void position(Given position) {
    List<Given> axes = atLeast(2, position);
    axes.get(0).number(-180, 180);
    axes.get(1).number(-90, 90);
    axes.forEach(Given::number);
  }

  private static void line(Given line) {
    atLeast(2, line).forEach(Geometries::position);
  }

  private static void polygon(Given polygon) {
    for (Given ring : atLeast(1, polygon)) {
      List<Given> corners = atLeast(4, ring);
      corners.forEach(Geometries::position);
      if (!MergePatch.same(corners.getFirst().value(), corners.getLast().value())) {
        throw ring.wrong("must end where it begins");
      }
    }
  }

  private static List<Given> atLeast(int count, Given array) {
    if (!array.value().isArray() || array.value().size() < count) {
      throw array.mustBe(count == 0 ? "an array" : "an array of at least " + count);
    }
    return array.items();
  }
}
