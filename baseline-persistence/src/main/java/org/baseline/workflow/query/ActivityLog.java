package org.baseline.workflow.query;

import static java.util.Objects.requireNonNullElse;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.baseline.platform.Page;
import org.baseline.platform.PageRequest;
import org.baseline.platform.Sql;
import org.baseline.workflow.execution.ExecutionColumns;
import org.baseline.workflow.protocol.state.Execution;
import org.baseline.workflow.protocol.state.ExecutionStatus;
import org.baseline.workflow.protocol.state.InstanceStatus;
import org.baseline.workflow.protocol.state.Phase;
import org.jspecify.annotations.Nullable;

/** Searches an organization's instances and executions across its workflows. */
@ApplicationScoped
class ActivityLog {
  /**
   * The text is a part of a business id, of a key or of the name, in any case, or an instance's
   * whole id.
   */
  record InstanceSearch(
      @Nullable String text, @Nullable UUID workflowId, @Nullable InstanceStatus status) {}

  /** An instance's first business id, and how far it has come. */
  record Progress(
      @Nullable String businessId, int stepsAgreed, boolean proposalOpen, boolean awaitsApproval) {
    static final Progress NONE = new Progress(null, 0, false, false);
  }

  @Inject Sql sql;

  /** The newest first. */
  Page<UUID> instances(UUID organizationId, InstanceSearch search, PageRequest page) {
    var rows = new StringBuilder("instance i where organization_id = ?");
    var values = new ArrayList<Object>(List.of(organizationId));
    if (search.workflowId() != null) {
      rows.append(" and workflow_id = ?");
      values.add(search.workflowId());
    }
    if (search.status() != null) {
      rows.append(" and status = ?");
      values.add(search.status().name());
    }
    String text = requireNonNullElse(search.text(), "").strip().toLowerCase(Locale.ROOT);
    if (!text.isEmpty()) {
      boolean isId = text.matches("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");
      rows.append(
          """
           and (%s or exists (
            select from execution x
            where x.organization_id = i.organization_id and x.instance_id = i.id and %s))
          """
              .formatted(
                  isId ? "id = ?::uuid" : "strpos(lower(name), ?) > 0",
                  isId
                      ? "(lower(x.business_id) = ? or lower(x.instance_key) = ?)"
                      : "(strpos(lower(x.business_id), ?) > 0 or strpos(lower(x.instance_key), ?) > 0)"));
      values.addAll(List.of(text, text, text));
    }
    return newestFirst("id", rows.toString(), row -> row.getObject(1, UUID.class), values, page);
  }

  /** The newest first; with no statuses, those of any. */
  Page<Execution> executions(
      UUID organizationId,
      List<ExecutionStatus> statuses,
      boolean awaitingApproval,
      PageRequest page) {
    List<Phase> phases =
        Stream.of(Phase.values())
            .filter(phase -> phase != Phase.WITHDRAWN)
            .filter(phase -> statuses.isEmpty() || statuses.contains(phase.status()))
            .toList();
    String rows =
        "execution where organization_id = ? and phase = any(?::text[])"
            + (awaitingApproval ? " and phase = 'PROPOSED' and approval = 'AWAITED'" : "");
    List<Object> values = List.of(organizationId, Sql.column(phases, Phase::name));
    return newestFirst("*", rows, ExecutionColumns::read, values, page);
  }

  private <T> Page<T> newestFirst(
      String columns, String rows, Sql.Row<T> shape, List<Object> values, PageRequest page) {
    String query =
        "select %s from %s order by created_at desc, id offset %d limit %d"
            .formatted(columns, rows, page.offset(), page.size());
    return new Page<>(
        sql.list(query, shape, values.toArray()),
        sql.number("select count(*) from " + rows, values.toArray()));
  }

  /** One query for all. An instance with no execution is left out. */
  Map<UUID, Progress> progress(UUID organizationId, Collection<UUID> instanceIds) {
    String query =
        """
        select instance_id,
               (array_agg(business_id order by step, agreed_at, created_at desc)
                  filter (where business_id is not null))[1],
               count(distinct step) filter (where agreed_at is not null),
               bool_or(phase in ('QUEUED', 'PROPOSED')),
               bool_or(phase = 'PROPOSED' and approval = 'AWAITED')
          from execution
          where organization_id = ? and phase <> 'WITHDRAWN'
            and instance_id = any(?::uuid[])
          group by instance_id\
        """;
    Sql.Row<Map.Entry<UUID, Progress>> shape =
        row ->
            Map.entry(
                row.getObject(1, UUID.class),
                new Progress(
                    row.getString(2), row.getInt(3), row.getBoolean(4), row.getBoolean(5)));
    return sql.list(query, shape, organizationId, Sql.column(instanceIds, id -> id)).stream()
        .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
  }

  /** How many of the executions that began in one interval were agreed, and how many refused. */
  record Throughput(Instant start, long agreed, long refused) {}

  /** One entry for each interval, the empty ones too. */
  List<Throughput> throughput(UUID organizationId, Instant from, Duration interval, int count) {
    String query =
        """
        select n, count(e.id) filter (where phase in ('AGREED', 'ANCHORED', 'FINAL')),
               count(e.id) filter (where phase in ('REJECTED', 'FAILED'))
          from (values (?::bigint, ?::bigint)) span (first, seconds)
          cross join generate_series(0, ? - 1) n
          left join execution e on organization_id = ?
            and created_at >= to_timestamp(span.first + n * span.seconds)
            and created_at < to_timestamp(span.first + (n + 1) * span.seconds)
          group by n order by n\
        """;
    return sql.list(
        query,
        row ->
            new Throughput(
                from.plus(interval.multipliedBy(row.getLong(1))), row.getLong(2), row.getLong(3)),
        from.getEpochSecond(),
        interval.toSeconds(),
        count,
        organizationId);
  }
}
