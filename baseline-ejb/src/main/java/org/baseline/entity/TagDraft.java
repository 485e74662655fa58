package org.baseline.entity;

import static java.util.Objects.requireNonNullElse;

import org.baseline.platform.Refusal;
import org.baseline.styles.CssColors;
import org.jspecify.annotations.Nullable;

/** A tag as a user sent it. What is left out stays, and empty text clears. */
record TagDraft(@Nullable String name, @Nullable String description, @Nullable String color) {
  void applyTo(EntityTag tag) {
    if (color != null && !color.isEmpty() && CssColors.parse(color).isEmpty()) {
      throw Refusal.invalid("Color", "Color must be " + CssColors.EXPECTED);
    }
    tag.describe(
        Refusal.required("Name", requireNonNullElse(name, tag.name())),
        over(description, tag.description()),
        over(color, tag.color()));
  }

  private static @Nullable String over(@Nullable String given, @Nullable String stored) {
    if (given == null) {
      return stored;
    }
    return given.isEmpty() ? null : given;
  }
}
