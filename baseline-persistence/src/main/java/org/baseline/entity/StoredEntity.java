package org.baseline.entity;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.baseline.attribute.AttributePath;
import org.baseline.history.Provenance;
import tools.jackson.databind.node.ObjectNode;

/**
 * An entity as it is kept.
 *
 * @param data its default values, or its latest agreed record, with spatial fields and provenance
 *     under the internal key
 */
record StoredEntity(
    String id,
    String typeId,
    List<Long> tags,
    ObjectNode data,
    Instant createdAt,
    Instant updatedAt) {
  Optional<Provenance> provenance() {
    return Provenance.of(data);
  }

  /** The instance of a baselined entity's latest record. */
  UUID instanceId() {
    return provenance().orElseThrow().instanceId();
  }

  StoredEntity tagged(List<Long> newTags) {
    return new StoredEntity(id, typeId, newTags, data, createdAt, updatedAt);
  }

  /** The form on the wire, with these values in it. */
  ObjectNode showing(ObjectNode values) {
    ObjectNode json = values.objectNode();
    ObjectNode internal =
        json.putObject(AttributePath.INTERNAL).put("ID", id).put("EntityType.ID", typeId);
    tags.forEach(internal.putArray("Layer.ID")::add);
    internal.put("Created", createdAt.toString()).put("Updated", updatedAt.toString());
    values.path(AttributePath.INTERNAL).forEachEntry(internal::set);
    return json.setAll(values).set(AttributePath.INTERNAL, internal);
  }
}
