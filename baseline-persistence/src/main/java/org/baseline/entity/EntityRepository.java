package org.baseline.entity;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import org.baseline.attribute.AttributePath;
import org.baseline.history.Provenance;
import org.baseline.platform.Json;
import org.baseline.platform.PageRequest;
import org.baseline.platform.Refusal;
import org.baseline.platform.Sql;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** Entities are rows and not JPA objects: an import writes thousands in one statement. */
@ApplicationScoped
class EntityRepository {
  static final String COLUMNS = "id, type_id, tags, data, created_at, updated_at";

  /** The bookmark is that of a page that ends with the entity. */
  record Listed(StoredEntity entity, Bookmark bookmark) {}

  @Inject Sql sql;

  Map<String, StoredEntity> withIds(UUID organizationId, Collection<String> ids) {
    return where("id = any (?::text[])", organizationId, ids.toArray(String[]::new)).stream()
        .collect(toMap(StoredEntity::id, entity -> entity));
  }

  Optional<StoredEntity> find(UUID organizationId, String id) {
    return where("id = ?", organizationId, id).stream().findFirst();
  }

  /** Several, if records from different issuers bear the id. */
  List<StoredEntity> withRecordKey(UUID organizationId, UUID recordKey) {
    return where("record_key = ? order by created_at, id", organizationId, recordKey);
  }

  Optional<StoredEntity> latestIn(EntityType type, UUID instanceId) {
    String condition = "type_id = ? and instance_id = ? order by updated_at desc limit 1";
    return where(condition, type.organizationId(), type.code(), instanceId).stream().findFirst();
  }

  long count(EntitySelection selection) {
    EntitySelection.Clause count = selection.count();
    return sql.number(count.sql(), count.values().toArray());
  }

  List<Listed> page(EntitySelection selection, PageRequest page) {
    EntitySelection.Clause rows = selection.rows(page);
    return sql.list(
        rows.sql(),
        row -> new Listed(entity(row), new Bookmark(Json.tree(row.getString("bookmark")))),
        rows.values().toArray());
  }

  /** One page, or with none, all of them. */
  void read(
      EntitySelection selection, @Nullable PageRequest page, Consumer<List<StoredEntity>> reader) {
    EntitySelection.Clause rows = selection.rows(page);
    sql.inBatches(rows.sql(), EntityRepository::entity, reader, rows.values().toArray());
  }

  boolean anyOf(EntityType type) {
    return !where("type_id = ? limit 1", type.organizationId(), type.code()).isEmpty();
  }

  void put(EntityType type, List<StoredEntity> entities) {
    int written =
        sql.update(
            """
            insert into entity (organization_id, type_id, indexed, id, tags, data, created_at, updated_at)
            select ?, ?, entity_index(data, ?::text[]), id, tags::bigint[], data, created_at, updated_at
            from unnest(?::text[], ?::text[], ?::jsonb[], ?::timestamptz[], ?::timestamptz[])
              given (id, tags, data, created_at, updated_at)
            on conflict (organization_id, id) do update
            set indexed = excluded.indexed, tags = excluded.tags, data = excluded.data,
                updated_at = excluded.updated_at
            where entity.type_id = excluded.type_id
            """,
            type.organizationId(),
            type.code(),
            indexedPaths(type),
            Sql.column(entities, StoredEntity::id),
            Sql.column(entities, entity -> literal(entity.tags())),
            Sql.column(entities, entity -> Json.write(entity.data())),
            Sql.column(entities, StoredEntity::createdAt),
            Sql.column(entities, StoredEntity::updatedAt));
    if (written != entities.size()) {
      throw Refusal.conflict("an agreed record has just taken the id of one of these entities");
    }
  }

  /** Makes an empty entity for an agreed record to fill. False if the id is another's. */
  boolean claim(EntityType type, String id, UUID recordKey, Instant at) {
    return sql.update(
            """
            insert into entity (organization_id, type_id, id, record_key, created_at, updated_at, tags, data)
            values (?, ?, ?, ?, ?, ?, '{}', '{}') on conflict (organization_id, id) do nothing
            """,
            type.organizationId(),
            type.code(),
            id,
            recordKey,
            at,
            at)
        == 1;
  }

  void putAgreed(EntityType type, String id, ObjectNode data, Provenance provenance) {
    sql.update(
        """
        update entity
        set data = agreed, indexed = entity_index(agreed, ?::text[]), instance_id = ?, updated_at = ?
        from cast(? as jsonb) agreed where organization_id = ? and id = ?
        """,
        indexedPaths(type),
        provenance.instanceId(),
        provenance.proposedAt(),
        Json.write(data),
        type.organizationId(),
        id);
  }

  /** Dates an entity by its first record, after one came late or was overturned. */
  void redate(UUID organizationId, String id) {
    sql.update(
        """
        update entity e set created_at = (
          select min(at) from historic_record where organization_id = e.organization_id and entity_id = e.id)
        where organization_id = ? and id = ?
        """,
        organizationId,
        id);
  }

  /** Changes nothing unless that execution's record is still the entity's latest. */
  void setStatus(UUID organizationId, String id, UUID executionId, String status) {
    sql.update(
        """
        update entity set data = jsonb_set(data, '{Bruce,Baseline,Status}', to_jsonb(?::text))
        where organization_id = ? and id = ? and data #>> '{Bruce,Baseline,ExecutionID}' = ?::text
        """,
        status,
        organizationId,
        id,
        executionId);
  }

  void setTags(UUID organizationId, String id, List<Long> tags) {
    sql.update(
        "update entity set tags = ?::bigint[] where organization_id = ? and id = ?",
        literal(tags),
        organizationId,
        id);
  }

  void untagAll(UUID organizationId, long tag) {
    for (String table : List.of("entity", "entity_proposal", "overturned_entity")) {
      sql.update(
          "update "
              + table
              + " set tags = array_remove(tags, ?) where organization_id = ? and ? = any (tags)",
          tag,
          organizationId,
          tag);
    }
  }

  void reindex(EntityType type) {
    sql.update(
        "update entity set indexed = entity_index(data, ?::text[]) where type_id = ? and organization_id = ?",
        indexedPaths(type),
        type.code(),
        type.organizationId());
  }

  int delete(UUID organizationId, Collection<String> ids) {
    return sql.update(
        "delete from entity where organization_id = ? and id = any (?::text[])",
        organizationId,
        ids.toArray(String[]::new));
  }

  int deleteAll(EntityType type) {
    return sql.update(
        "delete from entity where type_id = ? and organization_id = ?",
        type.code(),
        type.organizationId());
  }

  /** A PostgreSQL array as text. */
  static String literal(List<Long> tags) {
    return tags.stream().map(String::valueOf).collect(joining(",", "{", "}"));
  }

  static List<Long> tags(ResultSet row) throws SQLException {
    return List.of((Long[]) row.getArray("tags").getArray());
  }

  private List<StoredEntity> where(String condition, Object... values) {
    return sql.list(
        "select " + COLUMNS + " from entity where organization_id = ? and " + condition,
        EntityRepository::entity,
        values);
  }

  private static String[] indexedPaths(EntityType type) {
    return Sql.column(type.indexedPaths(), AttributePath::jsonPath);
  }

  private static StoredEntity entity(ResultSet row) throws SQLException {
    return new StoredEntity(
        row.getString("id"),
        row.getString("type_id"),
        tags(row),
        Json.read(row.getString("data"), ObjectNode.class),
        Sql.instant(row, "created_at"),
        Sql.instant(row, "updated_at"));
  }
}
