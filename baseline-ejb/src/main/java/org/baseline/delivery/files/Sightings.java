package org.baseline.delivery.files;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Since when each dropped file has looked the same. It is only in memory: a replica that starts
 * afresh waits a little longer.
 */
final class Sightings {
  private record Sighting(FileStore.Entry entry, Instant since, boolean cutShort) {}

  private final Map<String, Sighting> byName = new HashMap<>();

  /** Forgets those that are gone. */
  void look(List<FileStore.Entry> entries, Instant now) {
    var before = new HashMap<>(byName);
    byName.clear();
    for (FileStore.Entry entry : entries) {
      Sighting earlier = before.get(entry.name());
      byName.put(
          entry.name(),
          earlier != null && earlier.entry().hasStateOf(entry)
              ? earlier
              : new Sighting(entry, now, false));
    }
  }

  /** Zero after the first look. */
  Duration stillFor(FileStore.Entry entry, Instant now) {
    Sighting sighting = byName.get(entry.name());
    return sighting == null ? Duration.ZERO : Duration.between(sighting.since(), now);
  }

  /** So that it is not read again until it changes. */
  void noteCutShort(FileStore.Entry entry) {
    byName.computeIfPresent(entry.name(), (_, it) -> new Sighting(it.entry(), it.since(), true));
  }

  boolean isCutShort(FileStore.Entry entry) {
    Sighting sighting = byName.get(entry.name());
    return sighting != null && sighting.cutShort();
  }

  void forget(FileStore.Entry entry) {
    byName.remove(entry.name());
  }

  boolean isEmpty() {
    return byName.isEmpty();
  }
}
