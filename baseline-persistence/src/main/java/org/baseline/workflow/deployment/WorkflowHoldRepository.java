package org.baseline.workflow.deployment;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Set;
import java.util.UUID;
import org.baseline.platform.Address;
import org.baseline.platform.Page;
import org.baseline.platform.PageRequest;
import org.baseline.platform.Sql;

/** The workflows that wait for an admin, or whose held records are still being released. */
@ApplicationScoped
public class WorkflowHoldRepository {
  private static final String ONE = " where organization_id = ? and workflow_id = ?";

  @Inject Sql sql;

  /** Those that no admin has allowed. */
  public Set<UUID> waiting(UUID organizationId) {
    return Set.copyOf(
        sql.list(
            "select workflow_id from workflow_hold where organization_id = ? and allowed_at is null",
            row -> row.getObject(1, UUID.class),
            organizationId));
  }

  /** Oldest first. */
  Page<WorkflowHold> page(UUID organizationId, PageRequest page) {
    return new Page<>(
        sql.list(
            """
        select h.workflow_id, h.reason, h.created_at, w.workgroup_id, w.name, w.version,
               w.deployed_at is not null as deployed, d.deployer,
               (select count(*) from held_record r
                where r.organization_id = h.organization_id and r.workflow_id = h.workflow_id) as records
        from workflow_hold h
        join workflow w on w.organization_id = h.organization_id and w.id = h.workflow_id
        join deployment d on d.organization_id = h.organization_id and d.id = w.deployment_id
        where h.organization_id = ? and h.allowed_at is null
        order by h.created_at, h.workflow_id limit ? offset ?
        """,
            row ->
                new WorkflowHold(
                    row.getObject("workflow_id", UUID.class),
                    row.getObject("workgroup_id", UUID.class),
                    row.getString("name"),
                    row.getString("version"),
                    new Address(row.getString("deployer")),
                    row.getBoolean("deployed"),
                    row.getString("reason"),
                    Sql.instant(row, "created_at"),
                    row.getLong("records")),
            organizationId,
            page.size(),
            page.offset()),
        waiting(organizationId).size());
  }

  /** False if it waits already. */
  boolean hold(UUID organizationId, UUID workflowId, String reason) {
    return sql.update(
            """
        insert into workflow_hold (organization_id, workflow_id, reason, created_at)
        values (?, ?, ?, now()) on conflict (organization_id, workflow_id) do update
        set reason = excluded.reason, created_at = excluded.created_at, allowed_at = null
        where workflow_hold.allowed_at is not null
        """,
            organizationId,
            workflowId,
            reason)
        == 1;
  }

  /** False if it did not wait. */
  boolean allow(UUID organizationId, UUID workflowId) {
    return sql.update(
            "update workflow_hold set allowed_at = now()" + ONE + " and allowed_at is null",
            organizationId,
            workflowId)
        == 1;
  }

  /** False if there was none. */
  boolean remove(UUID organizationId, UUID workflowId) {
    return sql.update("delete from workflow_hold" + ONE, organizationId, workflowId) == 1;
  }
}
