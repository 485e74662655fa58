package org.baseline.imports;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.baseline.data.value.KeyText;
import org.baseline.imports.KeyIndex.Known;
import org.jspecify.annotations.Nullable;

/**
 * Finds the entities of one batch's keys. A key as it is written comes first, so two entities that
 * were stored under keys that look alike each keep theirs.
 */
final class KeyLookup {
  private final Map<String, Known> byKey = new HashMap<>();
  private final Map<String, List<String>> keysByPlain = new HashMap<>();

  KeyLookup(KeyIndex index, List<String> keys) {
    Set<String> wanted = new HashSet<>(keys);
    keys.forEach(key -> wanted.add(plain(key)));
    for (Known known : index.find(wanted)) {
      byKey.put(known.key(), known);
      keysByPlain.computeIfAbsent(plain(known.key()), _ -> new ArrayList<>()).add(known.key());
    }
  }

  /** Of a key whose parts are joined by the separator. */
  static String plain(String key) {
    return key.contains(KeyIndex.SEPARATOR)
        ? Stream.of(key.split(KeyIndex.SEPARATOR, -1))
            .map(KeyText::plain)
            .collect(joining(KeyIndex.SEPARATOR))
        : KeyText.plain(key);
  }

  @Nullable Known exactly(String key) {
    return byKey.get(key);
  }

  @Nullable Known like(String key) {
    String plain = plain(key);
    Known known = byKey.getOrDefault(key, byKey.get(plain));
    List<String> alike = keysByPlain.getOrDefault(plain, List.of());
    if (known != null || alike.isEmpty()) {
      return known;
    }
    Known first = requireNonNull(byKey.get(alike.getFirst()));
    return alike.size() == 1 ? first : new Known(first.key(), first.id(), true, null);
  }

  void claim(Known claim) {
    byKey.put(claim.key(), claim);
  }
}
