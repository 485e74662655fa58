package org.baseline.data.analysis;

import static java.util.Objects.requireNonNullElse;

import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The types that analysis tells apart. */
enum Kind {
  STRING,
  INTEGER,
  DOUBLE,
  BOOLEAN,
  DATE,
  DATETIME,
  STRUCTURE,
  /** Takes any value as it is. */
  OTHER;

  /** Knows the type names of data schemas and of a workflow's models. */
  static Kind of(@Nullable String type) {
    String name = requireNonNullElse(type, "").toUpperCase(Locale.ROOT);
    return name.equals("DECIMAL")
        ? DOUBLE
        : Stream.of(values()).filter(kind -> kind.name().equals(name)).findAny().orElse(OTHER);
  }

  String label() {
    return name().charAt(0) + name().substring(1).toLowerCase(Locale.ROOT);
  }
}
