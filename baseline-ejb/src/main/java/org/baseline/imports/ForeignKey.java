package org.baseline.imports;

import java.util.List;
import java.util.stream.Collectors;
import org.baseline.attribute.AttributePath;
import org.baseline.data.value.Scalars;
import org.baseline.platform.Refusal;
import tools.jackson.databind.JsonNode;

/** The attributes that identify a record. Their values are compared as text, digit for digit. */
record ForeignKey(List<AttributePath> attributes) {
  static ForeignKey of(List<String> paths) {
    return new ForeignKey(paths.stream().map(path -> AttributePath.of(path.split("/"))).toList());
  }

  String in(JsonNode record, String separator, int longest) {
    String key =
        attributes.stream().map(it -> text(it, record)).collect(Collectors.joining(separator));
    if (key.length() > longest) {
      throw refusal("the key has more than " + longest + " characters");
    }
    return key;
  }

  Refusal refusal(String message) {
    return Refusal.invalid(attributes.getFirst().toString(), message);
  }

  private static String text(AttributePath attribute, JsonNode record) {
    JsonNode value = attribute.in(record);
    if (value.isContainer() || Scalars.isBlank(value)) {
      throw Refusal.invalid(attribute.toString(), "the key " + attribute + " must have one value");
    }
    return Scalars.text(value);
  }
}
