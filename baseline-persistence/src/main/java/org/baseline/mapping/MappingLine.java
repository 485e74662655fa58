package org.baseline.mapping;

import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * What one of the company's codes maps to.
 *
 * @param targets a code for each target column; none if the line is unmapped
 */
public record MappingLine(String code, Map<String, String> targets) {
  public MappingLine {
    targets = Collections.unmodifiableMap(new TreeMap<>(targets));
  }

  public static MappingLine unmapped(String code) {
    return new MappingLine(code, Map.of());
  }

  public Optional<String> target(String column) {
    return Optional.ofNullable(targets.get(column));
  }

  public MappingLine with(String column, String target) {
    var more = new TreeMap<>(targets);
    more.put(column, target);
    return new MappingLine(code, more);
  }

  public boolean mapsNothing() {
    return targets.isEmpty();
  }
}
