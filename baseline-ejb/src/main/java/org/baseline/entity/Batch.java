package org.baseline.entity;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.groupingBy;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.baseline.attribute.Given;
import org.baseline.attribute.MergePatch;
import org.baseline.entity.Outcome.Effect;
import org.baseline.history.Entries;
import org.baseline.history.HistoricRecord;
import org.baseline.history.Split;
import org.baseline.platform.ErrorCode;
import org.baseline.platform.Json;
import org.baseline.platform.Refusal;
import tools.jackson.databind.node.ObjectNode;

/** Works out, in memory and in order, what a run of saves does to the entities that it names. */
final class Batch {
  /** A draft that suits its type. */
  record Change(EntityDraft draft, EntityType type, Split split) {}

  private static final int LARGEST_ENTITY = 4 << 20;

  private final Map<String, StoredEntity> current;
  private final Map<String, EntityType> types;
  private final Set<Long> tags;
  private final Map<String, String> typeIds = new HashMap<>();
  private final Map<String, StoredEntity> changed = new LinkedHashMap<>();
  private final Instant now = Instant.now().truncatedTo(ChronoUnit.MICROS);

  Batch(Map<String, StoredEntity> stored, Map<String, EntityType> types, Set<Long> tags) {
    this.current = new HashMap<>(stored);
    this.types = types;
    this.tags = tags;
    stored.forEach((id, entity) -> typeIds.put(id, entity.typeId()));
  }

  Change check(EntityDraft draft) {
    EntityType type = typeOf(draft);
    type.schema().check(new Given(draft.patch(), ""));
    for (long tag : requireNonNullElse(draft.tags(), List.<Long>of())) {
      if (!tags.contains(tag)) {
        throw Refusal.invalid(EntityDraft.TAGS, "there is no tag " + tag);
      }
    }
    typeIds.put(draft.id(), type.code());
    return new Change(
        draft, type, Split.of(HistorySubjects.subject(draft.id(), type), draft.patch()));
  }

  /** Changes nothing if it refuses. */
  Outcome apply(Change change, EntityWriter.Mode mode, Entries history) {
    String id = change.draft().id();
    StoredEntity stored = current.get(id);
    mode.admit(id, stored != null);
    StoredEntity before =
        stored != null
            ? stored
            : new StoredEntity(
                id, change.type().code(), List.of(), change.type().defaults(), now, now);
    var after =
        new StoredEntity(
            id,
            before.typeId(),
            requireNonNullElse(change.draft().tags(), before.tags()),
            MergePatch.apply(before.data(), change.split().defaults()),
            before.createdAt(),
            now);
    if (Json.write(after.data()).length() > LARGEST_ENTITY) {
      throw new Refusal(
          ErrorCode.TOO_LARGE,
          "entity " + id + " would grow past " + LARGEST_ENTITY + " characters");
    }
    boolean historyChanges = history.merge(change.split().records());
    if (stored != null
        && !historyChanges
        && after.tags().equals(stored.tags())
        && MergePatch.same(after.data(), stored.data())) {
      return saved(change, stored, Effect.UNCHANGED, history);
    }
    current.put(id, after);
    changed.put(id, after);
    return saved(change, after, stored == null ? Effect.ADDED : Effect.UPDATED, history);
  }

  Map<EntityType, List<StoredEntity>> changed() {
    return changed.values().stream()
        .collect(groupingBy(entity -> requireNonNull(types.get(entity.typeId()))));
  }

  private EntityType typeOf(EntityDraft draft) {
    String known = typeIds.get(draft.id());
    String code = draft.typeId() != null ? draft.typeId() : known;
    if (code == null) {
      String need = "a new entity needs " + EntityDraft.TYPE_ID;
      throw draft.idGiven()
          ? new Refusal(
              ErrorCode.NOT_FOUND,
              List.of(
                  new Refusal.Problem(
                      "there is no entity " + draft.id() + ", and " + need, EntityDraft.TYPE_ID)))
          : Refusal.invalid(EntityDraft.TYPE_ID, need);
    }
    if (known != null && !known.equals(code)) {
      throw Refusal.invalid(
          EntityDraft.TYPE_ID,
          "entity " + draft.id() + " is of type " + known + ", and cannot change it");
    }
    return Optional.ofNullable(types.get(code))
        .orElseThrow(() -> Refusal.invalid(EntityDraft.TYPE_ID, "there is no entity type " + code));
  }

  private static Outcome saved(Change change, StoredEntity entity, Effect effect, Entries history) {
    List<HistoricRecord> records =
        change.split().records().stream().map(record -> history.at(record.slot())).toList();
    ObjectNode json =
        records.isEmpty()
            ? entity.showing(entity.data())
            : Presenter.overlaid(entity, change.type(), records);
    return new Outcome.Saved(entity.id(), effect, json);
  }
}
