package org.baseline.workflow.query;

import static java.util.Objects.requireNonNullElse;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.baseline.platform.Page;
import org.baseline.platform.PageRequest;
import org.baseline.platform.Rows;
import org.baseline.platform.Selection;
import org.baseline.workflow.execution.Execution;
import org.baseline.workflow.execution.Execution.Phase;
import org.baseline.workflow.execution.Instance;
import org.jspecify.annotations.Nullable;

/** Searches an organization's instances and executions across its workflows. */
@ApplicationScoped
class ActivityLog {
  /** The text is a part of a business id or of the name, in any case, or an instance's whole id. */
  record InstanceSearch(
      @Nullable String text, @Nullable UUID workflowId, Instance.@Nullable Status status) {}

  /** An instance's first business id, and how far it has come. */
  record Progress(
      @Nullable String businessId, int stepsAgreed, boolean proposalOpen, boolean awaitsApproval) {
    static final Progress NONE = new Progress(null, 0, false, false);
  }

  @PersistenceContext EntityManager entities;

  /** The newest first. */
  Page<Instance> instances(UUID organizationId, InstanceSearch search, PageRequest page) {
    Selection<Instance> found =
        new Selection<>(entities, Instance.class)
            .where("organizationId", organizationId)
            .whereGiven("workflowId", search.workflowId())
            .whereGiven("status", search.status());
    String text = requireNonNullElse(search.text(), "").strip().toLowerCase(Locale.ROOT);
    if (text.matches("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}")) {
      found.matching(
          "e.id = ? or " + withBusinessId("lower(x.businessId) = ?"), UUID.fromString(text), text);
    } else if (!text.isEmpty()) {
      found.matching(
          "locate(?, lower(e.name)) > 0 or " + withBusinessId("locate(?, lower(x.businessId)) > 0"),
          text,
          text);
    }
    return found.orderBy("e.createdAt desc, e.id").page(page);
  }

  /** The newest first; with no statuses, those of any. */
  Page<Execution> executions(
      UUID organizationId,
      List<Execution.Status> statuses,
      boolean awaitingApproval,
      PageRequest page) {
    List<Phase> phases =
        Stream.of(Phase.values())
            .filter(phase -> phase != Phase.WITHDRAWN)
            .filter(phase -> statuses.isEmpty() || statuses.contains(phase.status()))
            .toList();
    Selection<Execution> found =
        new Selection<>(entities, Execution.class)
            .where("organizationId", organizationId)
            .matching("e.phase in ?", phases);
    if (awaitingApproval) {
      found.where("phase", Phase.PROPOSED).where("approval", Execution.Approval.AWAITED);
    }
    return found.orderBy("e.createdAt desc, e.id").page(page);
  }

  /** One query for all. An instance with no execution is left out. */
  Map<UUID, Progress> progress(UUID organizationId, Collection<UUID> instanceIds) {
    String sql =
        """
        select cast(instance_id as text),
               (array_agg(business_id order by step, agreed_at, created_at desc)
                  filter (where business_id is not null))[1],
               coalesce(max(step + 1) filter (where agreed_at is not null), 0),
               bool_or(phase in ('QUEUED', 'PROPOSED')),
               bool_or(phase = 'PROPOSED' and approval = 'AWAITED')
          from execution
          where organization_id = ?1 and phase <> 'WITHDRAWN'
            and instance_id = any(cast(string_to_array(?2, ',') as uuid[]))
          group by instance_id\
        """;
    String ids = instanceIds.stream().map(UUID::toString).collect(Collectors.joining(","));
    return Rows.values(entities, Object[].class, sql, organizationId, ids).stream()
        .collect(
            Collectors.toMap(
                row -> UUID.fromString((String) row[0]),
                row ->
                    new Progress(
                        (String) row[1],
                        ((Number) row[2]).intValue(),
                        (Boolean) row[3],
                        (Boolean) row[4])));
  }

  /** How many of the executions that began in one interval were agreed, and how many refused. */
  record Throughput(Instant start, long agreed, long refused) {}

  /** One entry for each interval, the empty ones too. */
  List<Throughput> throughput(UUID organizationId, Instant from, Duration interval, int count) {
    String sql =
        """
        select n, count(e.id) filter (where phase in ('AGREED', 'ANCHORED', 'FINAL')),
               count(e.id) filter (where phase in ('REJECTED', 'FAILED'))
          from generate_series(0, ?4 - 1) n
          left join execution e on organization_id = ?1
            and created_at >= to_timestamp(?2 + n * ?3)
            and created_at < to_timestamp(?2 + (n + 1) * ?3)
          group by n order by n\
        """;
    return Rows.values(
            entities,
            Object[].class,
            sql,
            organizationId,
            from.getEpochSecond(),
            interval.toSeconds(),
            count)
        .stream()
        .map(
            row ->
                new Throughput(
                    from.plus(interval.multipliedBy(((Number) row[0]).longValue())),
                    ((Number) row[1]).longValue(),
                    ((Number) row[2]).longValue()))
        .toList();
  }

  private static String withBusinessId(String condition) {
    return "exists (select x.id from Execution x where x.organizationId = e.organizationId and x.instanceId = e.id and "
        + condition
        + ")";
  }
}
