package org.baseline.mapping.types;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toUnmodifiableList;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import tools.jackson.databind.JsonNode;

/** One organization's use of a mapping type: how it is configured, and its lists of codes. */
public final class MappingInstance {
  private final JsonNode configuration;
  private final Map<String, Map<String, CodeEntry>> lists = new HashMap<>();
  private final Map<List<String>, Map<Optional<String>, List<CodeEntry>>> indexes =
      new ConcurrentHashMap<>();

  public MappingInstance(JsonNode configuration, JsonNode values) {
    this.configuration = configuration;
    values.forEachEntry(
        (entity, list) -> {
          var byCode = new LinkedHashMap<String, CodeEntry>();
          list.valueStream().map(CodeEntry::new).forEach(entry -> byCode.put(entry.code(), entry));
          lists.put(entity, byCode);
        });
  }

  public JsonNode configuration() {
    return configuration;
  }

  public Optional<String> setting(String name) {
    return configuration.path(name).stringValueOpt().filter(text -> !text.isBlank());
  }

  public List<CodeEntry> list(String entity) {
    return List.copyOf(lists.getOrDefault(entity, Map.of()).values());
  }

  /** The entries with this text in a property. Only the first call reads the whole list. */
  public List<CodeEntry> where(String entity, String property, String text) {
    return indexes
        .computeIfAbsent(
            List.of(entity, property),
            _ ->
                list(entity).stream()
                    .collect(groupingBy(entry -> entry.text(property), toUnmodifiableList())))
        .getOrDefault(Optional.of(text), List.of());
  }

  public Optional<CodeEntry> find(String entity, String code) {
    return Optional.ofNullable(lists.getOrDefault(entity, Map.of()).get(code));
  }
}
