package org.baseline.imports;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import org.baseline.attribute.AttributePath;
import org.baseline.attribute.DataSchema;
import org.baseline.data.records.Entry;
import org.baseline.data.records.Origin;
import org.baseline.entity.EntityFinder;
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
  private final EntityFinder finder;
  private final ExportedValues exported;
  private final KeyIndex index;
  private final ImportProgress progress;
  private final List<Keyed> waiting = new ArrayList<>();
  private long characters;
  private boolean metNewKeyBeyondAscii;

  EntityBatch(
      Plan plan,
      List<String> keys,
      DataSchema schema,
      EntityWriter writer,
      EntityFinder finder,
      KeyIndex index,
      ImportProgress progress) {
    this.organizationId = progress.run().organizationId();
    this.plan = plan;
    this.keyless = keys.isEmpty();
    this.foreignKey = keyless ? new ForeignKey(List.of(KeyIndex.ID)) : ForeignKey.of(keys);
    this.keepsHistory = !schema.historicKeys().isEmpty();
    this.writer = writer;
    this.finder = finder;
    this.exported = new ExportedValues(schema);
    this.index = index;
    this.progress = progress;
    index.build(organizationId, plan.target(), foreignKey.attributes(), KeyLookup::plain);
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
      Origin origin = entry.origin();
      String id =
          origin
              .exportedId(plan.target())
              .filter(_ -> plan.mode().updates())
              .orElseGet(() -> idOfRow(origin));
      KeyIndex.ID.put(record, record.stringNode(id));
    }
    try {
      waiting.add(new Keyed(foreignKey.in(entry, KeyIndex.SEPARATOR, KeyIndex.LONGEST_KEY), entry));
    } catch (Refusal refusal) {
      progress.refuse(entry, refusal.problems());
    }
    characters += sizeOf(record);
    if (waiting.size() == MOST_ROWS || characters > MOST_CHARACTERS) {
      flush();
    }
  }

  void flush() {
    var known = new KeyLookup(index, waiting.stream().map(Keyed::key).toList());
    var claims = new LinkedHashMap<String, Known>();
    var additions = new ArrayList<Entry.Made>();
    var updates = new ArrayList<Entry.Made>();
    for (Keyed next : waiting) {
      Origin origin = next.entry().origin();
      Known match = origin.isExported() ? known.exactly(next.key()) : known.like(next.key());
      metNewKeyBeyondAscii |= match == null && next.key().chars().anyMatch(it -> it > '~');
      if (admits(next.entry(), match)) {
        String key = spell(next, match);
        String claimant = "line " + origin.line() + " of " + origin.fileName();
        var claim = new Known(key, address(next.entry(), match), false, claimant);
        known.claim(claim);
        claims.put(key, claim);
        (match == null ? additions : updates).add(next.entry());
      }
    }
    index.claim(claims.values());
    restoreExported(additions);
    restoreExported(updates);
    // What matched no key must not be laid over an entity that happens to have the id it names.
    save(additions, EntityWriter.Mode.ADD);
    save(updates, EntityWriter.Mode.UPSERT);
    waiting.clear();
    characters = 0;
  }

  /** Whether a row's key had such a letter, and no entity had that key. */
  boolean metNewKeyBeyondAscii() {
    return metNewKeyBeyondAscii;
  }

  /** An entity keeps the key that it was stored under, and a new one gets the plain spelling. */
  private String spell(Keyed keyed, @Nullable Known match) {
    Origin origin = keyed.entry().origin();
    String key =
        match != null
            ? match.key()
            : origin.isExported() ? keyed.key() : KeyLookup.plain(keyed.key());
    if (!key.equals(keyed.key())) {
      foreignKey.respell(keyed.entry().record(), key, KeyIndex.SEPARATOR);
      progress.remark(ForeignKey.RESPELT, origin);
    }
    return key;
  }

  private void restoreExported(List<Entry.Made> entries) {
    List<ObjectNode> records =
        entries.stream().filter(it -> it.origin().isExported()).map(Entry.Made::record).toList();
    if (records.isEmpty()) {
      return;
    }
    Function<ObjectNode, String> idOf = record -> KeyIndex.ID.in(record).stringValue();
    Map<String, JsonNode> stored =
        Map.copyOf(finder.stored(organizationId, records.stream().map(idOf).toList()));
    records.forEach(
        record ->
            exported.restore(
                record, stored.getOrDefault(idOf.apply(record), record.missingNode())));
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
