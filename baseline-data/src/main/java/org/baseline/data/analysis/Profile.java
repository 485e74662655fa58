package org.baseline.data.analysis;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.baseline.data.mapping.AttributePath;
import org.baseline.data.value.BadValue;
import org.baseline.data.value.Scalars;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** What the samples hold at one attribute. */
final class Profile {
  static final int MAX_ATTRIBUTES = 500;
  static final int MAX_DEPTH = 16;

  private final Map<String, Profile> parts = new LinkedHashMap<>();
  private final Set<JsonNode> values = new LinkedHashSet<>();
  private boolean list;
  private @Nullable Column column;

  /** The profile of the rows as a whole. */
  static Profile of(List<JsonNode> rows) {
    var root = new Profile();
    var all = new ArrayList<Profile>();
    rows.forEach(row -> root.observe(row, 0, all));
    return root;
  }

  private void observe(JsonNode value, int depth, List<Profile> all) {
    if (depth > MAX_DEPTH || all.size() > MAX_ATTRIBUTES) {
      throw new BadValue(
          "the samples have more than %d attributes or %d levels"
              .formatted(MAX_ATTRIBUTES, MAX_DEPTH));
    }
    if (value.isArray()) {
      list = true;
      value.forEach(item -> observe(item, depth + 1, all));
    } else if (value.isObject()) {
      value.forEachEntry(
          (key, inner) -> {
            if (key.isEmpty()) {
              return;
            }
            if (!parts.containsKey(key)) {
              all.add(new Profile());
              parts.put(key, all.getLast());
            }
            requireNonNull(parts.get(key)).observe(inner, depth + 1, all);
          });
    } else if (!Scalars.isBlank(value)) {
      values.add(value);
    }
  }

  List<AttributeSchema> attributes() {
    return parts.entrySet().stream().map(part -> part.getValue().schema(part.getKey())).toList();
  }

  private AttributeSchema schema(String key) {
    return parts.isEmpty()
        ? AttributeSchema.of(key, column().kind().label(), list, null)
        : AttributeSchema.of(key, Kind.STRUCTURE.label(), list, attributes());
  }

  Column columnAt(AttributePath path) {
    Profile profile = this;
    for (String name : path.names()) {
      profile = requireNonNullElse(profile.parts.get(name), new Profile());
    }
    return profile.column();
  }

  private Column column() {
    if (column == null) {
      column = new Column(List.copyOf(values));
    }
    return column;
  }
}
