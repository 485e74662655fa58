package org.baseline.mapping.types;

import java.util.List;
import java.util.Optional;
import org.baseline.mapping.MappingLine;

/** One column of codes that the company's own map to. */
public interface TargetController extends ListController {
  /** Shows a property of the chosen entry. */
  record ReadOnlyColumn(String id, String label, String property) {}

  String id();

  String label(MappingInstance instance);

  default List<ReadOnlyColumn> readOnlyColumns() {
    return List.of();
  }

  /** Whether the entry goes with what the line has in its other columns. */
  default boolean fits(CodeEntry entry, MappingLine line) {
    return true;
  }

  default List<CodeEntry> availableValues(MappingInstance instance, MappingLine line) {
    return instance.list(entity()).stream().filter(entry -> fits(entry, line)).toList();
  }

  /** The code that follows from the line's other columns, if just one does. */
  default Optional<String> singleValue(MappingInstance instance, MappingLine line) {
    return Optional.empty();
  }

  default Optional<CodeEntry> valueById(MappingInstance instance, String code) {
    return instance.find(entity(), code);
  }
}
