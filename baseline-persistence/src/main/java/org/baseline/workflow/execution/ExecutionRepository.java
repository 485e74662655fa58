package org.baseline.workflow.execution;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.baseline.platform.Page;
import org.baseline.platform.PageRequest;
import org.baseline.platform.Refusal;
import org.baseline.platform.Sql;
import org.baseline.workflow.protocol.state.Execution;
import org.baseline.workflow.protocol.state.ExecutionId;
import org.baseline.zk.field.Fr;
import org.jspecify.annotations.Nullable;

/** Executions are values, so each reading is fresh: none lingers in a persistence context. */
@ApplicationScoped
@Transactional
public class ExecutionRepository {
  private static final String IN_INSTANCE = "organization_id = ? and instance_id = ? and ";
  private static final String LISTED = "phase <> 'WITHDRAWN'";
  private static final String LISTED_ORDER =
      " order by coalesce(agreed_at, created_at), position, id";
  private static final String IN_WORKGROUP =
      """
      organization_id = ? and exists (
        select from instance i where i.organization_id = execution.organization_id
          and i.id = execution.instance_id and i.workgroup_id = ?)
      """;

  @Inject Sql sql;

  public Optional<Execution> find(UUID organizationId, ExecutionId id) {
    return where("organization_id = ? and id = ?", organizationId, id.value()).stream().findFirst();
  }

  public Execution get(StoredInstance instance, UUID id) {
    return first(instance, "id = ?", id).orElseThrow(() -> Refusal.notFound("execution", id));
  }

  /** Agreed ones in the order of their states, and the others by when they came. */
  public List<Execution> listed(StoredInstance instance) {
    return in(instance, LISTED + LISTED_ORDER);
  }

  public Page<Execution> listed(StoredInstance instance, PageRequest page) {
    return new Page<>(
        in(instance, LISTED + LISTED_ORDER + " offset ? limit ?", page.offset(), page.size()),
        count(IN_INSTANCE + LISTED, instance.organizationId(), instance.id()));
  }

  public boolean hasOpen(StoredInstance instance, int step) {
    return first(instance, "live and phase in ('QUEUED', 'PROPOSED') and step = ?", step)
        .isPresent();
  }

  /** Those that the protocol still has something to do for. */
  public List<Execution> live(StoredInstance instance) {
    return in(instance, "live");
  }

  /** The same for several instances of one organization. */
  List<Execution> live(List<StoredInstance> instances) {
    return instances.isEmpty()
        ? List.of()
        : where(
            "organization_id = ? and instance_id = any(?::uuid[]) and live",
            instances.getFirst().organizationId(),
            Sql.column(instances, StoredInstance::id));
  }

  /** The agreed ones beyond a position, in the order of the instance's states. */
  public List<Execution> agreedAfter(StoredInstance instance, int position) {
    return in(instance, "agreed_at is not null and position > ? order by position", position);
  }

  public List<Execution> history(StoredInstance instance) {
    return agreedAfter(instance, 0);
  }

  public List<Execution> agreedAt(StoredInstance instance, int step) {
    return in(instance, "agreed_at is not null and step = ? order by position desc", step);
  }

  public Optional<Execution> latestAgreed(StoredInstance instance, int step) {
    return first(instance, "agreed_at is not null and step = ? order by position desc", step);
  }

  /** In the order of the instance's states. */
  public List<Execution> latestOfEachStep(StoredInstance instance) {
    return in(
        instance,
        """
        agreed_at is not null and position in (
          select max(position) from execution
          where organization_id = ? and instance_id = ? and agreed_at is not null group by step)
        order by position
        """,
        instance.organizationId(),
        instance.id());
  }

  /** The value of the workflow's key: the agreed one, or else that of the latest try. */
  public Optional<String> keyOf(StoredInstance instance) {
    return sql
        .texts(
            "select instance_key from execution where "
                + IN_INSTANCE
                + "instance_key is not null order by agreed_at, created_at desc limit 1",
            instance.organizationId(),
            instance.id())
        .stream()
        .findFirst();
  }

  /** The same, but only if it is agreed. */
  public Optional<String> agreedKeyOf(StoredInstance instance) {
    return sql
        .texts(
            "select instance_key from execution where "
                + IN_INSTANCE
                + "instance_key is not null and agreed_at is not null limit 1",
            instance.organizationId(),
            instance.id())
        .stream()
        .findFirst();
  }

  Optional<Execution> agreedLeadingTo(StoredInstance instance, Fr state) {
    return first(instance, "agreed_at is not null and next_state = ?", state.toHex());
  }

  /** The newest first. */
  public List<Execution> recent(UUID organizationId, UUID workgroupId, int limit) {
    return where(
        IN_WORKGROUP + " and " + LISTED + " order by created_at desc limit ?",
        organizationId,
        workgroupId,
        limit);
  }

  public long awaitingApproval(UUID organizationId, UUID workgroupId) {
    return count(
        IN_WORKGROUP + " and phase = 'PROPOSED' and approval = 'AWAITED'",
        organizationId,
        workgroupId);
  }

  long countQueued(UUID organizationId) {
    return count("organization_id = ? and phase = 'QUEUED'", organizationId);
  }

  /**
   * The instances of a workgroup that have something queued or proposed, in the order of locking.
   */
  List<UUID> instancesWithOpenOnes(UUID organizationId, UUID workgroupId) {
    return sql.list(
        "select distinct instance_id from execution where phase in ('QUEUED', 'PROPOSED') and "
            + IN_WORKGROUP
            + " order by 1",
        row -> row.getObject(1, UUID.class),
        organizationId,
        workgroupId);
  }

  /** Adds the execution, or replaces the one with its id if that is of the same instance. */
  void put(StoredInstance instance, Execution execution) {
    Map<String, @Nullable Object> columns = ExecutionColumns.of(instance, execution);
    String changes =
        columns.keySet().stream()
            .map(column -> column + " = excluded." + column)
            .collect(Collectors.joining(", "));
    columns.put("row_id", UUID.randomUUID());
    int stored =
        sql.update(
            ExecutionColumns.insertInto("execution", columns.keySet())
                + " on conflict (organization_id, id) do update set "
                + changes
                + " where execution.instance_id = excluded.instance_id",
            columns.values().toArray());
    if (stored == 0) {
      // Another instance, under another lock, has just taken the id.
      throw Refusal.conflict("execution " + execution.id() + " exists in another instance");
    }
  }

  /** Frees the positions of these executions, since no two agreed ones may share one. */
  void takeOutOfHistory(StoredInstance instance, List<ExecutionId> ids) {
    sql.update(
        "update execution set agreed_at = null where " + IN_INSTANCE + "id = any(?::uuid[])",
        instance.organizationId(),
        instance.id(),
        Sql.column(ids, ExecutionId::value));
  }

  void remove(StoredInstance instance, ExecutionId id) {
    sql.update(
        "delete from execution where " + IN_INSTANCE + "id = ?",
        instance.organizationId(),
        instance.id(),
        id.value());
  }

  private Optional<Execution> first(StoredInstance instance, String condition, Object value) {
    return in(instance, condition + " limit 1", value).stream().findFirst();
  }

  private List<Execution> in(StoredInstance instance, String condition, Object... values) {
    return where(
        IN_INSTANCE + condition,
        Stream.concat(Stream.of(instance.organizationId(), instance.id()), Stream.of(values))
            .toArray());
  }

  private List<Execution> where(String condition, Object... values) {
    return sql.list("select * from execution where " + condition, ExecutionColumns::read, values);
  }

  private long count(String condition, Object... values) {
    return sql.number("select count(*) from execution where " + condition, values);
  }
}
