package org.baseline.entity;

import static java.util.Objects.requireNonNull;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Table;
import jakarta.persistence.Transient;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.baseline.attribute.Attribute;
import org.baseline.attribute.AttributePath;
import org.baseline.attribute.DataSchema;
import org.baseline.attribute.Given;
import org.baseline.attribute.Storable;
import org.baseline.history.Provenance;
import org.baseline.platform.Address;
import org.baseline.platform.Json;
import org.baseline.platform.Owned;
import org.baseline.platform.Refusal;
import org.baseline.platform.Sha256;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** A kind of entity: its schema, the values that a new one starts with, and its usual style. */
@Entity
@Table(name = "entity_type")
public class EntityType extends Owned {
  private String code;
  private String name;
  private @Nullable String description;
  private String defaults;

  @Column(name = "data_schema")
  private String definition;

  @Column(name = "is_strict")
  private boolean strict;

  @Column(name = "style_serial")
  private @Nullable Long styleId;

  @Column(name = "workstep_id")
  private @Nullable UUID workstepId;

  @Column(name = "workgroup_id")
  private @Nullable UUID workgroupId;

  @Column(name = "record_type")
  private @Nullable String recordType;

  @Column(name = "further_bindings")
  private String furtherBindings;

  @Column(name = "import_key")
  private String importKey;

  @Column(name = "updated_at")
  private Instant updatedAt;

  @Transient private @Nullable DataSchema schema;

  protected EntityType() {}

  EntityType(UUID organizationId, String code, String name) {
    super(organizationId, UUID.randomUUID());
    this.code = Identifiers.require("ID", code);
    this.name = name;
    this.defaults = "{}";
    this.furtherBindings = "[]";
    this.importKey = "[]";
    this.definition = Json.write(rootOf(Json.MAPPER.createArrayNode()));
    this.updatedAt = createdAt();
  }

  static ObjectNode rootOf(ArrayNode attributes) {
    return attributes
        .objectNode()
        .put("Key", "root")
        .put("Type", "Structure")
        .set("Structure", attributes);
  }

  void describe(String newName, @Nullable String newDescription, @Nullable Long style) {
    name = newName;
    description = newDescription;
    styleId = style;
    updatedAt = now();
  }

  void forgetStyle() {
    describe(name, description, null);
  }

  /** The parts are taken together because each must suit the others. */
  void define(
      JsonNode newDefinition, boolean isStrict, ObjectNode newDefaults, List<Binding> bindings) {
    DataSchema checked = DataSchema.read(newDefinition, isStrict);
    var values = new Given(newDefaults, "Data");
    Storable.require(values);
    checked.check(values);
    if (newDefaults.has(AttributePath.INTERNAL)) {
      throw values.get(AttributePath.INTERNAL).wrong("is not an attribute");
    }
    if (!bindings.isEmpty() && !checked.historicKeys().isEmpty()) {
      throw Refusal.invalid(
          "DataSchema",
          "a bound type's history is its agreed records, so its schema has no HistoricKey");
    }
    schema = checked;
    definition = Json.write(newDefinition);
    strict = isStrict;
    defaults = Json.write(newDefaults);
    Binding binding = bindings.isEmpty() ? null : bindings.getFirst();
    furtherBindings = Json.write(bindings.stream().skip(1).toList());
    workstepId = binding == null ? null : binding.workstepId();
    workgroupId = binding == null ? null : binding.workgroupId();
    recordType = binding == null ? null : binding.recordType();
  }

  /** The attributes that tell its entities apart in an import whose mapping marks none. */
  List<String> importKey() {
    return Json.readList(importKey, String.class);
  }

  void keyImportsBy(List<String> attributes) {
    attributes.forEach(attribute -> Refusal.required("ImportKey", attribute));
    importKey = Json.write(attributes);
  }

  DataSchema schema() {
    if (schema == null) {
      schema = DataSchema.read(definition(), strict);
    }
    return schema;
  }

  List<AttributePath> indexedPaths() {
    return schema().attributes().stream()
        .filter(Attribute::isIndexed)
        .map(Attribute::path)
        .toList();
  }

  /** At most one for each workgroup, in the order in which they were made. */
  List<Binding> bindings() {
    if (workstepId == null) {
      return List.of();
    }
    var first = new Binding(workstepId, requireNonNull(workgroupId), requireNonNull(recordType));
    return Stream.concat(Stream.of(first), Json.readList(furtherBindings, Binding.class).stream())
        .toList();
  }

  Optional<Binding> bindingIn(UUID workgroup) {
    return bindings().stream()
        .filter(binding -> binding.workgroupId().equals(workgroup))
        .findFirst();
  }

  boolean isBound() {
    return workstepId != null;
  }

  /** Stands for a record's id, which may be of any length, in an index. */
  UUID keyOf(String recordId) {
    return Sha256.uuid(id(), recordId);
  }

  /** With an issuer, as in format 2, no two entities have the same. */
  UUID keyOf(@Nullable Address issuer, String recordId) {
    return issuer == null
        ? keyOf(recordId)
        : Sha256.uuid(Sha256.uuid(id(), "issuer " + issuer.hex()), recordId);
  }

  UUID keyOf(Provenance record) {
    return keyOf(record.issuer(), record.recordId());
  }

  /** The id that users know it by. */
  String code() {
    return code;
  }

  String name() {
    return name;
  }

  @Nullable String description() {
    return description;
  }

  ObjectNode defaults() {
    return Json.read(defaults, ObjectNode.class);
  }

  JsonNode definition() {
    return Json.tree(definition);
  }

  boolean isStrict() {
    return strict;
  }

  @Nullable Long styleId() {
    return styleId;
  }

  Instant updatedAt() {
    return updatedAt;
  }
}
