package org.baseline.styles;

import java.math.BigDecimal;
import java.util.Map;
import java.util.Optional;
import org.baseline.attribute.AttributePath;
import org.baseline.attribute.Spatial;
import org.baseline.platform.Json;
import tools.jackson.databind.JsonNode;

/**
 * An entity as a style sees it.
 *
 * @param tagColors the CSS colours of the tags that have one, by tag number
 */
public record Styled(JsonNode entity, Map<Long, String> tagColors) {
  /**
   * The attribute, if it holds a single value. {@code location/latitude} finds the internal field.
   */
  Optional<JsonNode> scalar(AttributePath path) {
    JsonNode value = path.in(entity);
    for (Spatial field : Spatial.values()) {
      if (value.isMissingNode() && path.segments().getFirst().equals(Json.nameOf(field))) {
        value =
            new AttributePath(path.segments().subList(1, path.segments().size()))
                .in(field.path().in(entity));
      }
    }
    return Optional.of(value).filter(it -> it.isString() || it.isNumber() || it.isBoolean());
  }

  Optional<String> text(AttributePath path) {
    return scalar(path).map(JsonNode::asString);
  }

  Optional<BigDecimal> number(AttributePath path) {
    return text(path).flatMap(Kind::decimal);
  }

  /** In the entity's own order of its tags. */
  Optional<String> firstTagColor() {
    return entity
        .path(AttributePath.INTERNAL)
        .path("Layer.ID")
        .valueStream()
        .map(tag -> tagColors.getOrDefault(tag.longValue(0), ""))
        .filter(color -> CssColors.parse(color).isPresent())
        .findFirst();
  }

  /** Its id, or all that it holds if it has none yet. */
  String identity() {
    return text(AttributePath.of(AttributePath.INTERNAL, "ID")).orElseGet(entity::toString);
  }
}
