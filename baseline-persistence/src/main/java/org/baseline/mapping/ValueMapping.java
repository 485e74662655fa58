package org.baseline.mapping;

import jakarta.persistence.Entity;
import jakarta.persistence.Table;
import java.util.UUID;
import org.baseline.platform.Json;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * An instance of a mapping type: its configuration and its lists of codes. Whoever changes it, its
 * sheets or its saves holds the lock on its row.
 */
@Entity
@Table(name = "value_mapping")
public class ValueMapping extends Named {
  private String type;
  private String configuration;
  private String lists;

  /** Random, so that a change which is rolled back cannot share it with a later one. */
  private UUID revision;

  protected ValueMapping() {}

  ValueMapping(
      UUID organizationId,
      String name,
      @Nullable String description,
      String type,
      JsonNode configuration,
      JsonNode lists) {
    super(organizationId, name, description);
    this.type = type;
    this.configuration = Json.write(configuration);
    this.lists = Json.write(lists);
    this.revision = UUID.randomUUID();
  }

  void sync(JsonNode newConfiguration, JsonNode newLists) {
    configuration = Json.write(newConfiguration);
    lists = Json.write(newLists);
    revise();
  }

  /** Tells every instance of the node that what it has cached of this mapping is out of date. */
  void revise() {
    revision = UUID.randomUUID();
    touch();
  }

  UUID revision() {
    return revision;
  }

  String type() {
    return type;
  }

  ObjectNode configuration() {
    return Json.tree(configuration).asObject();
  }

  ObjectNode lists() {
    return Json.tree(lists).asObject();
  }
}
