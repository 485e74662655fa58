package org.baseline.styles;

import jakarta.persistence.Entity;
import jakarta.persistence.Table;
import java.util.UUID;
import org.baseline.platform.Json;
import org.baseline.platform.Owned;
import tools.jackson.databind.JsonNode;

/** Named settings that say how points, lines, polygons and models are drawn. */
@Entity
@Table(name = "style")
public class Style extends Owned {
  private long serial;
  private String name;
  private String settings;

  protected Style() {}

  Style(UUID organizationId, long serial, String name, JsonNode settings) {
    super(organizationId, UUID.randomUUID());
    this.serial = serial;
    this.name = name;
    this.settings = Json.write(settings);
  }

  void rename(String newName) {
    name = newName;
  }

  void configure(JsonNode newSettings) {
    settings = Json.write(newSettings);
  }

  /** The id that users know it by. */
  long serial() {
    return serial;
  }

  String name() {
    return name;
  }

  JsonNode settings() {
    return Json.tree(settings);
  }
}
