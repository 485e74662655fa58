package org.baseline.data.mapping;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.baseline.data.value.BadValue;
import org.jspecify.annotations.Nullable;

/** Where the Lookup function finds value mappings. */
@FunctionalInterface
public interface CodeLookup {
  /** For mapping away from a node. */
  CodeLookup NONE =
      _ -> {
        throw new BadValue("Lookup needs the value mappings of a node");
      };

  /**
   * What one Lookup function asks for.
   *
   * @param target a target column, or null for the type's main one
   * @param parameters the names of the parameters that it gives, such as a subsidiary
   * @param reverse from the target's code back to the company's own
   */
  record Request(
      String valueMapping, @Nullable String target, Set<String> parameters, boolean reverse) {}

  /** Safe for many threads. It throws {@link BadValue} for a parameter value that is unknown. */
  @FunctionalInterface
  interface CodeTable {
    Optional<String> find(String code, Map<String, String> parameters);
  }

  /** Throws {@link BadValue} if there is no such value mapping, column or parameter. */
  CodeTable open(Request request);
}
