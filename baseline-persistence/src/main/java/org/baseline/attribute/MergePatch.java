package org.baseline.attribute;

import java.util.Comparator;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** JSON Merge Patch (RFC 7396), except that a geometry is one value and is replaced whole. */
public final class MergePatch {
  private static final Comparator<JsonNode> BY_VALUE =
      (a, b) ->
          a.isNumber() && b.isNumber()
              ? a.decimalValue().compareTo(b.decimalValue())
              : a.equals(b) ? 0 : 1;

  private MergePatch() {}

  /** The target after the patch, whose nulls remove. Neither is changed. */
  public static ObjectNode apply(JsonNode target, ObjectNode patch) {
    return merge(target, patch, false);
  }

  /** Two patches as one: the later wins, and its nulls stay so that they can still remove. */
  public static ObjectNode combine(ObjectNode earlier, ObjectNode later) {
    return merge(earlier, later, true);
  }

  /** Equal as JSON, where 1.5 is 1.50. */
  public static boolean same(JsonNode one, JsonNode other) {
    return one.equals(BY_VALUE, other);
  }

  private static ObjectNode merge(JsonNode target, ObjectNode patch, boolean keepNulls) {
    ObjectNode merged =
        target instanceof ObjectNode object ? object.deepCopy() : patch.objectNode();
    patch.forEachEntry(
        (key, value) -> {
          if (value instanceof ObjectNode nested && !Geometries.looksLikeOne(nested)) {
            merged.set(key, merge(merged.path(key), nested, keepNulls));
          } else if (value.isNull() && !keepNulls) {
            merged.remove(key);
          } else {
            merged.set(key, value.deepCopy());
          }
        });
    return merged;
  }
}
