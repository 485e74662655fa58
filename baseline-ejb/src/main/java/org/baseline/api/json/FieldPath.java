package org.baseline.api.json;

import java.util.List;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.Refusal;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.TokenStreamContext;

/** A place in a body, as a user would write it: {@code lines[2].quantity}. */
record FieldPath(String text) {
  private static final FieldPath ROOT = new FieldPath("");

  static FieldPath of(@Nullable TokenStreamContext place) {
    if (place == null || place.inRoot()) {
      return ROOT;
    }
    FieldPath parent = of(place.getParent());
    return place.inArray()
        ? parent.element(place.getCurrentIndex())
        : parent.property(place.currentName());
  }

  static FieldPath of(JacksonException failure) {
    FieldPath path = ROOT;
    for (JacksonException.Reference step : failure.getPath()) {
      path =
          step.getIndex() >= 0
              ? path.element(step.getIndex())
              : path.property(step.getPropertyName());
    }
    return path;
  }

  @Nullable String orNull() {
    return text.isEmpty() ? null : text;
  }

  /** The complaint continues a sentence whose subject is the field. */
  Refusal refusal(String complaint) {
    String subject = text.isEmpty() ? "the body" : text;
    return new Refusal(
        ErrorCode.INVALID, List.of(new Refusal.Problem(subject + " " + complaint, orNull())));
  }

  private FieldPath element(int index) {
    return new FieldPath(text + "[" + index + "]");
  }

  private FieldPath property(@Nullable String name) {
    if (name == null) {
      return this;
    }
    return new FieldPath(text.isEmpty() ? name : text + "." + name);
  }
}
