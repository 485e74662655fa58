package org.baseline.styles;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import java.util.Map;
import org.baseline.attribute.Given;
import org.baseline.attribute.Storable;
import org.baseline.platform.Json;
import org.baseline.platform.Refusal;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** A whole style that is not stored, and the entities to try it on. */
record Rehearsal(
    @Schema(examples = "{\"pointStyle\": {\"color\": [{\"type\": 0, \"value\": \"grey\"}]}}")
        @JsonProperty("Settings")
        @Nullable ObjectNode settings,
    @Schema(examples = "[{\"plate\": \"KI-AB 12\"}]") @JsonProperty("Entities")
        @Nullable List<ObjectNode> entities,
    @JsonProperty("Tags") @Nullable List<ObjectNode> tags) {
  private static final int MOST_ENTITIES = 1000;

  /** Refuses the settings that saving would refuse. */
  List<Look> looks() {
    var given = new Given(Json.MAPPER.valueToTree(this), "");
    Storable.require(given);
    if (Refusal.required("Entities", entities).size() > MOST_ENTITIES) {
      throw Refusal.invalid("Entities", "Entities may have at most " + MOST_ENTITIES + " items");
    }
    var sheet = new StyleSheet(Refusal.required("Settings", settings));
    Map<Long, String> tagColors = Trial.colorsOf(given.get("Tags"));
    return given.get("Entities").items().stream()
        .map(entity -> sheet.lookOf(new Styled(entity.value(), tagColors)))
        .toList();
  }
}
