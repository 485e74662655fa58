package org.baseline.mapping;

import java.util.List;
import org.baseline.mapping.types.CodeEntry;
import org.jspecify.annotations.Nullable;

/** A code as a form offers it. */
record CodeChoice(String code, @Nullable String name) {
  static List<CodeChoice> of(List<CodeEntry> entries) {
    return entries.stream()
        .map(entry -> new CodeChoice(entry.code(), entry.name().orElse(null)))
        .toList();
  }
}
