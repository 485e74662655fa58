package org.baseline.mapping.types;

import java.util.List;
import org.baseline.mapping.ValidationError;

/** Has charge of one list of codes in an instance's values. */
public interface ListController {
  /** The list's key in the values. */
  String entity();

  /** The node has already seen to it that each entry has a code of its own. */
  default List<ValidationError> validateValues(MappingInstance instance) {
    return List.of();
  }

  /** The values that a sync makes obsolete. The node removes the lines that rest on them. */
  default ObsoleteValues syncValues(MappingInstance before, MappingInstance after) {
    return ObsoleteValues.between(entity(), before, after);
  }
}
