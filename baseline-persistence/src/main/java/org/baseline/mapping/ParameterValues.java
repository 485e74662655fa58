package org.baseline.mapping;

import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.baseline.platform.Json;

/** A code for each parameter of a mapping type, such as the subsidiary. It picks a sheet. */
public record ParameterValues(Map<String, String> codes) {
  public ParameterValues {
    codes = Collections.unmodifiableMap(new TreeMap<>(codes));
  }

  static ParameterValues ofKey(String key) {
    return Json.read(key, ParameterValues.class);
  }

  /** Equal for equal values, since the codes are sorted. */
  String key() {
    return Json.write(this);
  }

  public Optional<String> of(String parameter) {
    return Optional.ofNullable(codes.get(parameter));
  }
}
