package org.baseline.entity;

import java.util.Base64;
import org.baseline.attribute.Given;
import org.baseline.attribute.Storable;
import org.baseline.platform.Json;
import org.baseline.platform.Refusal;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;

/**
 * Where a page of entities ended. It names values and not a count, so the next page begins there
 * whatever has been added or deleted meanwhile.
 *
 * @param values what the last entity was sorted by, and then its id
 */
record Bookmark(JsonNode values) {
  static final String FIELD = "After";
  private static final String VERSION = "1.";

  static Bookmark parse(String text) {
    try {
      if (text.startsWith(VERSION)) {
        byte[] json = Base64.getUrlDecoder().decode(text.substring(VERSION.length()));
        JsonNode values = Json.MAPPER.readTree(json);
        Storable.require(new Given(values, FIELD));
        return new Bookmark(values);
      }
    } catch (IllegalArgumentException | JacksonException _) {
      throw foreign();
    }
    throw foreign();
  }

  static Refusal foreign() {
    return Refusal.invalid(FIELD, FIELD + " must be the Next of a page with the same Sort");
  }

  String text() {
    return VERSION
        + Base64.getUrlEncoder()
            .withoutPadding()
            .encodeToString(Json.MAPPER.writeValueAsBytes(values));
  }
}
