package org.baseline.entity;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import org.baseline.attribute.AttributePath;
import org.baseline.attribute.Given;
import org.baseline.attribute.Spatial;
import org.baseline.attribute.Storable;
import org.baseline.platform.Refusal;
import org.baseline.workflow.execution.OpeningTerms;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/**
 * An entity as a user sent it. The internal fields that only the node writes are passed over, so
 * what was read can be sent back.
 *
 * @param id made up where none was given
 * @param tags null to leave them as they are
 * @param placement where a new baselined entity belongs
 * @param opening for the instance that a new one opens
 * @param patch the attributes and spatial fields
 */
record EntityDraft(
    String id,
    boolean idGiven,
    @Nullable String typeId,
    @Nullable List<Long> tags,
    Placement placement,
    OpeningTerms opening,
    ObjectNode patch) {

  static final String ID = "Bruce/ID";
  static final String TYPE_ID = "Bruce/EntityType.ID";
  static final String TAGS = "Bruce/Layer.ID";

  static EntityDraft read(ObjectNode item) {
    var given = new Given(item, "");
    Storable.require(given);
    Given internal = given.get(AttributePath.INTERNAL);
    ObjectNode patch = item.objectNode().setAll(item).without(AttributePath.INTERNAL);
    for (Spatial field : Spatial.values()) {
      field.copy(internal.get(field.key()), patch);
    }
    Optional<String> id = internal.get("ID").ifPresent(EntityDraft::identifier);
    return new EntityDraft(
        id.orElseGet(() -> UUID.randomUUID().toString()),
        id.isPresent(),
        internal.get("EntityType.ID").ifPresent(Given::text).orElse(null),
        internal
            .get("Layer.ID")
            .ifPresent(tags -> tags.items().stream().map(Given::wholeNumber).distinct().toList())
            .orElse(null),
        placementIn(internal.get("Baseline")),
        new OpeningTerms(
            namesIn(internal.get("Baseline").get("Parties")),
            namesIn(internal.get("Baseline").get("Uses"))),
        patch);
  }

  static Refusal idMustBe(String primaryKey) {
    return Refusal.invalid(
        ID, ID + " must be the record's primary key, " + primaryKey + ", or be left out");
  }

  private static Placement placementIn(Given baseline) {
    return new Placement(
        baseline.get("InstanceID").ifPresent(EntityDraft::uuid).orElse(null),
        baseline.get("WorkflowID").ifPresent(EntityDraft::uuid).orElse(null),
        baseline.get("WorkgroupID").ifPresent(EntityDraft::uuid).orElse(null));
  }

  private static Map<String, String> namesIn(Given named) {
    var names = new TreeMap<String, String>();
    if (!named.isAbsent()) {
      named.object().propertyNames().forEach(name -> names.put(name, named.get(name).text()));
    }
    return names;
  }

  private static String identifier(Given id) {
    return Identifiers.require(
        ID, id.value().isIntegralNumber() ? id.value().asString() : id.text());
  }

  private static UUID uuid(Given id) {
    try {
      return UUID.fromString(id.text());
    } catch (IllegalArgumentException _) {
      throw id.mustBe("a UUID");
    }
  }
}
