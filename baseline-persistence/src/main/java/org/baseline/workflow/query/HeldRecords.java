package org.baseline.workflow.query;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Optional;
import java.util.UUID;
import org.baseline.platform.Sql;

/** The agreed records of held workflows. Those of an instance change only under its lock. */
@ApplicationScoped
class HeldRecords {
  private static final String ALLOWED =
      " where organization_id = ? and workflow_id = ? and allowed_at is not null";

  @Inject Sql sql;

  /** False if the workflow has no hold. The hold cannot end before this transaction does. */
  boolean addIfHeld(UUID organizationId, UUID workflowId, UUID instanceId, UUID executionId) {
    return sql.update(
            """
        insert into held_record (organization_id, workflow_id, instance_id, execution_id)
        select organization_id, workflow_id, ?, ? from workflow_hold
        where organization_id = ? and workflow_id = ? for share
        """,
            instanceId,
            executionId,
            organizationId,
            workflowId)
        == 1;
  }

  /** False if it was not held. */
  boolean remove(UUID organizationId, UUID executionId) {
    return sql.update(
            "delete from held_record where organization_id = ? and execution_id = ?",
            organizationId,
            executionId)
        == 1;
  }

  boolean anyIn(UUID organizationId, UUID workflowId, UUID instanceId) {
    return sql.number(
            "select count(*) from held_record where organization_id = ? and workflow_id = ? and instance_id = ?",
            organizationId,
            workflowId,
            instanceId)
        > 0;
  }

  void removeAll(UUID organizationId, UUID workflowId, UUID instanceId) {
    sql.update(
        "delete from held_record where organization_id = ? and workflow_id = ? and instance_id = ?",
        organizationId,
        workflowId,
        instanceId);
  }

  /** An instance that has held records, if an admin has allowed the workflow. */
  Optional<UUID> nextToRelease(UUID organizationId, UUID workflowId) {
    return sql
        .list(
            "select instance_id from held_record join workflow_hold using (organization_id, workflow_id)"
                + ALLOWED
                + " limit 1",
            row -> row.getObject(1, UUID.class),
            organizationId,
            workflowId)
        .stream()
        .findFirst();
  }

  /** Ends an allowed hold, unless a record has come meanwhile: then it says false. */
  boolean endHold(UUID organizationId, UUID workflowId) {
    sql.list(
        "select 1 from workflow_hold" + ALLOWED + " for update",
        _ -> true,
        organizationId,
        workflowId);
    if (nextToRelease(organizationId, workflowId).isPresent()) {
      return false;
    }
    sql.update("delete from workflow_hold" + ALLOWED, organizationId, workflowId);
    return true;
  }
}
