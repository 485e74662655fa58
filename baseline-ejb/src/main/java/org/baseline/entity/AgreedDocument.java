package org.baseline.entity;

import java.util.Locale;
import java.util.stream.Stream;
import org.baseline.attribute.AttributePath;
import org.baseline.attribute.Spatial;
import org.baseline.attribute.Storable;
import org.baseline.history.Provenance;
import org.baseline.platform.Json;
import org.baseline.platform.Sha256;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** An agreed record as an entity's values. It takes any record, and never refuses one. */
final class AgreedDocument {
  private AgreedDocument() {}

  static ObjectNode of(JsonNode record, Provenance provenance) {
    ObjectNode document = Json.MAPPER.createObjectNode();
    Storable.nearest(record).forEachEntry(document::set);
    JsonNode impostor = document.remove(AttributePath.INTERNAL);
    if (impostor != null) {
      // A partner's record must not pass for this node's word on its own status.
      document.set(
          Stream.iterate("_" + AttributePath.INTERNAL, "_"::concat)
              .filter(key -> !document.has(key))
              .findFirst()
              .orElseThrow(),
          impostor);
    }
    placeOnMap(document);
    Provenance.PATH.put(document, Json.MAPPER.valueToTree(provenance));
    return document;
  }

  /** The ids to give a record's entity, best first. One id may run through several models. */
  static Stream<String> idsFor(Binding binding, String recordId) {
    String qualified = binding.recordType().toLowerCase(Locale.ROOT) + ":" + recordId;
    Stream<String> derived =
        Stream.iterate(qualified, text -> Sha256.uuid(binding.workgroupId(), text).toString());
    return Stream.concat(Stream.of(recordId), derived).filter(Identifiers::isValid);
  }

  /**
   * A record says where it is in fields named like the spatial ones, or in latitude and longitude.
   */
  private static void placeOnMap(ObjectNode document) {
    ObjectNode coordinates =
        document.objectNode().setAll(document).retain("latitude", "longitude", "altitude");
    copyIfSound(Spatial.LOCATION, coordinates, document);
    for (Spatial field : Spatial.values()) {
      copyIfSound(field, document.path(Json.nameOf(field)), document);
    }
  }

  private static void copyIfSound(Spatial field, JsonNode value, ObjectNode document) {
    if (field.admits(value)) {
      field.path().put(document, value.deepCopy());
    }
  }
}
