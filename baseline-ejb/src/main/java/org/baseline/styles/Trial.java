package org.baseline.styles;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.baseline.attribute.Given;
import org.baseline.attribute.Storable;
import org.baseline.platform.Json;
import org.baseline.platform.Refusal;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** A setting to resolve for an entity, neither of them stored: what a style editor previews. */
record Trial(
    @Nullable String kind,
    @Nullable List<ObjectNode> fields,
    @Nullable ObjectNode entity,
    @Nullable List<ObjectNode> tags) {

  /** Null where no item resolves. */
  JsonNode value() {
    var trial = new Given(Json.MAPPER.valueToTree(this), "");
    Storable.require(trial);
    Refusal.required("fields", fields);
    String name = trial.get("kind").oneOf("color", "number", "string", "url");
    return CalculationReader.LENIENT
        .read(Kind.valueOf(name.toUpperCase(Locale.ROOT)), trial.get("fields"))
        .valueFor(new Styled(trial.get("entity").value(), colorsOf(trial.get("tags"))))
        .orElse(Json.MAPPER.nullNode());
  }

  static Map<Long, String> colorsOf(Given tags) {
    var tagColors = new HashMap<Long, String>();
    for (Given tag : tags.items()) {
      tag.get("Color")
          .ifPresent(Given::text)
          .ifPresent(color -> tagColors.put(tag.get("ID").wholeNumber(), color));
    }
    return tagColors;
  }
}
