package org.baseline.mapping.types;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.baseline.data.value.Scalars;
import tools.jackson.databind.JsonNode;

/** One code of a list, with whatever else its owner says of it. */
public record CodeEntry(JsonNode properties) {
  public String code() {
    return text("code").orElse("");
  }

  public Optional<String> name() {
    return text("name");
  }

  /** Empty unless the property is a single value that is not blank. A number keeps its digits. */
  public Optional<String> text(String property) {
    return textOf(properties.path(property));
  }

  /** The items of a list, or a single value as a list of one. */
  public List<String> texts(String property) {
    JsonNode value = properties.path(property);
    return (value.isArray() ? value.valueStream() : Stream.of(value))
        .flatMap(item -> textOf(item).stream())
        .toList();
  }

  private static Optional<String> textOf(JsonNode value) {
    if (value.isContainer() || Scalars.isAbsent(value)) {
      return Optional.empty();
    }
    String text =
        value.isNumber() ? value.decimalValue().toPlainString() : value.asString().strip();
    return Optional.of(text).filter(given -> !given.isEmpty());
  }
}
