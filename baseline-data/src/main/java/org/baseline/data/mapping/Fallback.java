package org.baseline.data.mapping;

import static java.util.Objects.requireNonNullElse;

import java.util.function.Function;
import org.baseline.data.value.BadValue;
import org.baseline.data.value.Budget;
import org.baseline.data.value.Scalars;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.NullNode;

/** What a conversion gives for an input that is blank or that it cannot convert. */
record Fallback(@Nullable JsonNode defaultValue, boolean toOriginal) {
  static Fallback of(Settings settings) {
    return new Fallback(
        settings.value("defaultValue").orElse(null), settings.flag("defaultToOriginal"));
  }

  JsonNode around(JsonNode input, Function<String, JsonNode> conversion) {
    if (Scalars.isBlank(input)) {
      return requireNonNullElse(
          defaultValue, input.isMissingNode() || toOriginal ? input : NullNode.getInstance());
    }
    try {
      return conversion.apply(Scalars.text(input));
    } catch (Budget.Exhausted e) {
      throw e;
    } catch (BadValue e) {
      return instead(input, e);
    }
  }

  JsonNode instead(JsonNode input, BadValue failure) {
    if (toOriginal) {
      return input;
    }
    if (defaultValue == null) {
      throw failure;
    }
    return defaultValue;
  }
}
