package org.baseline.imports;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.baseline.attribute.AttributePath;
import org.baseline.attribute.DataSchema;
import org.baseline.data.records.Entry;
import org.baseline.data.records.Origin;
import org.baseline.entity.EntityWriter;
import org.baseline.entity.Outcome;
import org.baseline.imports.KeyIndex.Known;
import org.baseline.imports.Tally.Fate;
import org.baseline.platform.Refusal;
import org.baseline.platform.Sha256;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Collects records, finds the entity that each is about, and saves them together. */
final class EntityBatch {
  private static final int MOST_ROWS = 1000;
  private static final long MOST_CHARACTERS = 2 << 20;
  private static final AttributePath TYPE =
      AttributePath.of(AttributePath.INTERNAL, "EntityType.ID");

  private record Keyed(String key, Entry.Made entry) {}

  private final UUID organizationId;
  private final Plan plan;
  private final boolean keyless;
  private final ForeignKey foreignKey;
  private final boolean keepsHistory;
  private final EntityWriter writer;
  private final KeyIndex index;
  private final ImportProgress progress;
  private final List<Keyed> waiting = new ArrayList<>();
  private long characters;

  EntityBatch(
      Plan plan,
      List<String> keys,
      DataSchema schema,
      EntityWriter writer,
      KeyIndex index,
      ImportProgress progress) {
    this.organizationId = progress.run().organizationId();
    this.plan = plan;
    this.keyless = keys.isEmpty();
    this.foreignKey = keyless ? new ForeignKey(List.of(KeyIndex.ID)) : ForeignKey.of(keys);
    this.keepsHistory = !schema.historicKeys().isEmpty();
    this.writer = writer;
    this.index = index;
    this.progress = progress;
    index.build(organizationId, plan.target(), foreignKey.attributes());
  }

  void add(Entry entry) {
    switch (entry) {
      case Entry.Refused refused -> progress.refuse(refused);
      case Entry.Made made -> add(made);
    }
  }

  private void add(Entry.Made entry) {
    ObjectNode record = entry.record();
    if (keyless) {
      KeyIndex.ID.put(record, record.stringNode(idOfRow(entry.origin())));
    }
    try {
      waiting.add(
          new Keyed(foreignKey.in(record, KeyIndex.SEPARATOR, KeyIndex.LONGEST_KEY), entry));
    } catch (Refusal refusal) {
      progress.refuse(entry, refusal.problems());
    }
    characters += sizeOf(record);
    if (waiting.size() == MOST_ROWS || characters > MOST_CHARACTERS) {
      flush();
    }
  }

  void flush() {
    Map<String, Known> known = new HashMap<>(index.find(waiting.stream().map(Keyed::key).toList()));
    var claims = new LinkedHashMap<String, Known>();
    var additions = new ArrayList<Entry.Made>();
    var updates = new ArrayList<Entry.Made>();
    for (Keyed next : waiting) {
      Known match = known.get(next.key());
      if (admits(next.entry(), match)) {
        Origin origin = next.entry().origin();
        String claimant = "line " + origin.line() + " of " + origin.fileName();
        var claim = new Known(next.key(), address(next.entry(), match), false, claimant);
        known.put(next.key(), claim);
        claims.put(next.key(), claim);
        (match == null ? additions : updates).add(next.entry());
      }
    }
    index.claim(claims.values());
    // What matched no key must not be laid over an entity that happens to have the id it names.
    save(additions, EntityWriter.Mode.ADD);
    save(updates, EntityWriter.Mode.UPSERT);
    waiting.clear();
    characters = 0;
  }

  /** Roughly, so that a batch of large records is smaller. */
  private static long sizeOf(JsonNode value) {
    long size = value.stringValue("").length() + 16L;
    for (JsonNode inner : value) {
      size += sizeOf(inner);
    }
    return size;
  }

  /** With no key to go by, the same row of the same file is the same entity. */
  private String idOfRow(Origin origin) {
    Plan.Source file = plan.files().get(origin.fileIndex());
    String rows = file.options().sheet() + "/" + file.options().rows() + "/" + origin.rowNumber();
    return Sha256.uuid(organizationId, plan.target() + "/" + file.upload().digest() + rows)
        .toString();
  }

  private boolean admits(Entry.Made entry, @Nullable Known match) {
    if (match != null && match.claimant() != null) {
      // Where a type has a history, each row is the entity at another time.
      return keepsHistory || refuse(entry, match.claimant() + " has the same key");
    }
    if (match == null ? !plan.mode().adds() : !plan.mode().updates()) {
      progress.note(entry, Fate.SKIPPED);
      return false;
    }
    return match == null || !match.shared() || refuse(entry, "several entities have this key");
  }

  private boolean refuse(Entry.Made entry, String message) {
    progress.refuse(entry, foreignKey.refusal(message).problems());
    return false;
  }

  /** Gives the record its type and its id, which is the matched entity's if there is one. */
  private String address(Entry.Made entry, @Nullable Known match) {
    ObjectNode record = entry.record();
    String given = KeyIndex.ID.in(record).stringValue("");
    String id = match != null ? match.id() : given.isEmpty() ? UUID.randomUUID().toString() : given;
    KeyIndex.ID.put(record, record.stringNode(id));
    TYPE.put(record, record.stringNode(plan.target()));
    return id;
  }

  private void save(List<Entry.Made> entries, EntityWriter.Mode mode) {
    if (entries.isEmpty()) {
      return;
    }
    List<Outcome> outcomes =
        writer.saveWhatFits(
            organizationId, entries.stream().map(Entry.Made::record).toList(), mode);
    for (int i = 0; i < entries.size(); i++) {
      Entry.Made entry = entries.get(i);
      switch (outcomes.get(i)) {
        case Outcome.Saved saved -> progress.note(entry, Fate.valueOf(saved.effect().name()));
        case Outcome.Refused refused -> progress.refuse(entry, refused.problems());
        case Outcome.Proposed _ -> throw new IllegalStateException("an import proposed an entity");
      }
    }
  }
}
