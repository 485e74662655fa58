package org.baseline.mapping.types;

import java.util.List;
import org.baseline.mapping.ParameterValues;
import org.jspecify.annotations.Nullable;

/** The company's own codes, which are the rows of the table. An entry's code is its key. */
public interface SourceController extends ListController {
  /**
   * A column that shows one property of each entry.
   *
   * @param link makes the cell a link to the company's own system
   */
  record Property(String id, String label, @Nullable LinkTemplate link) {}

  /** Narrows the rows to those that have a chosen value in this property. */
  record Filter(String property, String label) {}

  List<Property> properties(MappingInstance instance);

  /** In the order in which they are shown. */
  default List<CodeEntry> availableValues(MappingInstance instance, ParameterValues parameters) {
    return instance.list(entity());
  }

  default List<Filter> filters() {
    return List.of();
  }
}
