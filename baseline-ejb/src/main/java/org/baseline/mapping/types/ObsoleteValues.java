package org.baseline.mapping.types;

import java.util.List;

/** The codes that a sync takes out of one list. */
public record ObsoleteValues(String entity, List<String> externalIds) {
  public static ObsoleteValues between(
      String entity, MappingInstance before, MappingInstance after) {
    return new ObsoleteValues(
        entity,
        before.list(entity).stream()
            .map(CodeEntry::code)
            .filter(code -> after.find(entity, code).isEmpty())
            .toList());
  }
}
