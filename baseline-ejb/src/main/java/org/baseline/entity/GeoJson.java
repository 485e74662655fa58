package org.baseline.entity;

import java.io.OutputStream;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.baseline.attribute.AttributePath;
import org.baseline.attribute.Geometries;
import org.baseline.attribute.Spatial;
import org.baseline.platform.Json;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Entities as a FeatureCollection of RFC 7946. */
final class GeoJson {
  private GeoJson() {}

  static void write(Iterator<ObjectNode> entities, OutputStream out) {
    try (JsonGenerator json = Json.MAPPER.createGenerator(out)) {
      json.writeStartObject()
          .writeStringProperty("type", "FeatureCollection")
          .writeArrayPropertyStart("features");
      entities.forEachRemaining(entity -> json.writeTree(feature(entity)));
      json.writeEndArray().writeEndObject();
    }
  }

  private static ObjectNode feature(ObjectNode entity) {
    ObjectNode feature = entity.objectNode().put("type", "Feature");
    feature.set("id", entity.path(AttributePath.INTERNAL).path("ID"));
    numbers(
            Spatial.BOUNDARIES.path().in(entity),
            "minLongitude",
            "minLatitude",
            "maxLongitude",
            "maxLatitude")
        .ifPresent(box -> feature.set("bbox", box));
    feature.set("geometry", geometryOf(entity).orElse(entity.nullNode()));
    Spatial.GEOMETRY.path().remove(entity);
    return feature.set("properties", entity);
  }

  /** The vector geometry, else the location, else the first attribute that is a geometry. */
  private static Optional<JsonNode> geometryOf(ObjectNode entity) {
    JsonNode location = Spatial.LOCATION.path().in(entity);
    Optional<JsonNode> point =
        numbers(location, "longitude", "latitude", "altitude")
            .or(() -> numbers(location, "longitude", "latitude"))
            .map(position -> entity.objectNode().put("type", "Point").set("coordinates", position));
    return Stream.of(
            Stream.of(Spatial.GEOMETRY.path().in(entity)), point.stream(), entity.valueStream())
        .flatMap(candidates -> candidates)
        .filter(
            candidate -> Geometries.looksLikeOne(candidate) && Spatial.GEOMETRY.admits(candidate))
        .findFirst();
  }

  private static Optional<ArrayNode> numbers(JsonNode structure, String... keys) {
    List<JsonNode> values = Stream.of(keys).map(structure::path).toList();
    return values.stream().allMatch(JsonNode::isNumber)
        ? Optional.of(Json.MAPPER.createArrayNode().addAll(values))
        : Optional.empty();
  }
}
