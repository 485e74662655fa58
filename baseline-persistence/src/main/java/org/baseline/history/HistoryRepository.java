package org.baseline.history;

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
import org.baseline.attribute.AttributePath;
import org.baseline.platform.Json;
import org.baseline.platform.Sql;
import tools.jackson.databind.node.ObjectNode;

/** Each method is one statement, however many entities it is about. */
@ApplicationScoped
class HistoryRepository {
  /** The records of one entity under one historic key. */
  record Series(String entityId, AttributePath key) {}

  private static final String STATS =
      """
      select attr_key, min(at) as first, max(at) as last, count(*) from historic_record
      where organization_id = ? and %s group by attr_key order by attr_key
      """;
  private static final UUID NOT_BASELINED = new UUID(0, 0);

  /** The last condition lets the planner use the partial index. */
  private static final String OF_EXECUTION =
      "organization_id = ? and execution_id = ? and execution_id <> '" + NOT_BASELINED + "'";

  @Inject Sql sql;

  /** One descent of the index for each series, so the cost does not follow the history's length. */
  List<HistoricRecord> latest(UUID organizationId, List<Series> wanted, Instant point) {
    return sql.list(
        """
        select found.* from unnest(?::text[], ?::text[]) wanted (entity_id, attr_key), lateral (
          select * from historic_record
          where organization_id = ? and entity_id = wanted.entity_id
            and attr_key = wanted.attr_key and at <= ?
          order by at desc, execution_id desc limit 1) found
        """,
        HistoryRepository::read,
        Sql.column(wanted, Series::entityId),
        Sql.column(wanted, Series::key),
        organizationId,
        point);
  }

  List<HistoricRecord> in(UUID organizationId, Collection<HistoricRecord.Slot> slots) {
    return sql.list(
        """
        select found.*
        from unnest(?::text[], ?::text[], ?::timestamptz[]) wanted (entity_id, attr_key, at), lateral (
          select * from historic_record
          where organization_id = ? and entity_id = wanted.entity_id
            and attr_key = wanted.attr_key and at = wanted.at
          limit 1) found
        """,
        HistoryRepository::read,
        Sql.column(slots, HistoricRecord.Slot::entityId),
        Sql.column(slots, HistoricRecord.Slot::key),
        Sql.column(slots, HistoricRecord.Slot::at),
        organizationId);
  }

  /** The oldest so many of each entity. */
  List<HistoricRecord> within(
      UUID organizationId, Collection<String> entityIds, Span span, long limit) {
    return sql.list(
        """
        select found.* from unnest(?::text[]) wanted (id), lateral (
          select * from historic_record
          where organization_id = ? and entity_id = wanted.id
            and at between ? and ? and attr_key = coalesce(?::text, attr_key)
          order by at, attr_key, execution_id limit ?) found
        order by at, attr_key, execution_id
        """,
        HistoryRepository::read,
        entityIds.toArray(String[]::new),
        organizationId,
        span.from(),
        span.to(),
        span.keyText(),
        limit);
  }

  Map<String, Integer> counts(UUID organizationId, Collection<String> entityIds) {
    return sql
        .list(
            """
            select wanted.id, (select count(*) from historic_record
                               where organization_id = ? and entity_id = wanted.id)
            from unnest(?::text[]) wanted (id)
            """,
            row -> Map.entry(row.getString(1), row.getInt(2)),
            organizationId,
            entityIds.toArray(String[]::new))
        .stream()
        .collect(toMap(Map.Entry::getKey, Map.Entry::getValue));
  }

  void put(UUID organizationId, Collection<HistoricRecord> records) {
    sql.update(
        """
        insert into historic_record (organization_id, entity_id, attr_key, at, execution_id, data)
        select ?, * from unnest(?::text[], ?::text[], ?::timestamptz[], ?::uuid[], ?::jsonb[])
        on conflict (organization_id, entity_id, attr_key, at, execution_id)
        do update set data = excluded.data
        """,
        organizationId,
        Sql.column(records, HistoricRecord::entityId),
        Sql.column(records, HistoricRecord::key),
        Sql.column(records, HistoricRecord::at),
        Sql.column(
            records,
            it -> Provenance.of(it.data()).map(Provenance::executionId).orElse(NOT_BASELINED)),
        Sql.column(records, it -> Json.write(it.data())));
  }

  /** Gives the entity whose history holds that execution's record, if any does. */
  Optional<String> setStatus(UUID organizationId, UUID executionId, String status) {
    return sql
        .list(
            """
            update historic_record
            set data = jsonb_set(data, '{Bruce,Baseline,Status}', to_jsonb(?::text))
            where %s returning entity_id
            """
                .formatted(OF_EXECUTION),
            row -> row.getString(1),
            status,
            organizationId,
            executionId)
        .stream()
        .findFirst();
  }

  /** One for each entity and instance, oldest first. */
  List<FirstRecord> firstOfEachInstance(UUID organizationId, Collection<String> entityIds) {
    return sql.list(
        """
        select * from (
          select distinct on (entity_id, data #>> '{Bruce,Baseline,InstanceID}')
                 entity_id, at, execution_id, data #> '{Bruce,Baseline}' as provenance
          from historic_record where organization_id = ? and entity_id = any (?::text[])
          order by entity_id, data #>> '{Bruce,Baseline,InstanceID}', at) firsts
        order by at, execution_id
        """,
        row ->
            new FirstRecord(
                row.getString("entity_id"),
                Json.read(row.getString("provenance"), Provenance.class)),
        organizationId,
        entityIds.toArray(String[]::new));
  }

  Optional<HistoricRecord> ofExecution(UUID organizationId, UUID executionId) {
    return sql
        .list(
            "select * from historic_record where " + OF_EXECUTION,
            HistoryRepository::read,
            organizationId,
            executionId)
        .stream()
        .findFirst();
  }

  void deleteOfExecution(UUID organizationId, UUID executionId) {
    sql.update("delete from historic_record where " + OF_EXECUTION, organizationId, executionId);
  }

  int delete(UUID organizationId, Collection<String> entityIds, Span span) {
    return sql.update(
        """
        delete from historic_record
        where organization_id = ? and entity_id = any (?::text[])
          and at between ? and ? and attr_key = coalesce(?::text, attr_key)
        """,
        organizationId,
        entityIds.toArray(String[]::new),
        span.from(),
        span.to(),
        span.keyText());
  }

  List<KeyStats> statsOf(UUID organizationId, Collection<String> entityIds) {
    return sql.list(
        STATS.formatted("entity_id = any (?::text[])"),
        HistoryRepository::stats,
        organizationId,
        entityIds.toArray(String[]::new));
  }

  List<KeyStats> statsOfType(UUID organizationId, String typeId) {
    return sql.list(
        STATS.formatted(
            "entity_id in (select id from entity where organization_id = ? and type_id = ?)"),
        HistoryRepository::stats,
        organizationId,
        organizationId,
        typeId);
  }

  private static HistoricRecord read(ResultSet row) throws SQLException {
    AttributePath key = AttributePath.parse(row.getString("attr_key")).orElseThrow();
    return new HistoricRecord(
        new HistoricRecord.Slot(row.getString("entity_id"), key, Sql.instant(row, "at")),
        Json.read(row.getString("data"), ObjectNode.class));
  }

  private static KeyStats stats(ResultSet row) throws SQLException {
    return new KeyStats(
        row.getString("attr_key"),
        Sql.instant(row, "first"),
        Sql.instant(row, "last"),
        row.getLong("count"));
  }
}
