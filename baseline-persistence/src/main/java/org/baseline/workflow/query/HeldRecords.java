package org.baseline.workflow.query;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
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

  /** The same for the progress of an execution, or of the instance if the subject is its own id. */
  boolean addProgressIfHeld(UUID organizationId, UUID workflowId, UUID instanceId, UUID subjectId) {
    return sql.update(
            """
            insert into held_progress (organization_id, workflow_id, instance_id, subject_id)
            select organization_id, workflow_id, ?, ? from workflow_hold
            where organization_id = ? and workflow_id = ? for share
            on conflict (organization_id, workflow_id, instance_id, subject_id)
            do update set subject_id = excluded.subject_id
            """,
            instanceId,
            subjectId,
            organizationId,
            workflowId)
        == 1;
  }

  /** Removes the subjects whose progress was held, and hands them over. */
  List<UUID> takeProgress(UUID organizationId, UUID workflowId, UUID instanceId) {
    return sql.list(
        "delete from held_progress where organization_id = ? and workflow_id = ? and instance_id = ? returning subject_id",
        row -> row.getObject(1, UUID.class),
        organizationId,
        workflowId,
        instanceId);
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

  /** An instance that has held records or progress, if an admin has allowed the workflow. */
  Optional<UUID> nextToRelease(UUID organizationId, UUID workflowId) {
    return sql
        .list(
            """
            select instance_id from (
              select organization_id, workflow_id, instance_id from held_record union all
              select organization_id, workflow_id, instance_id from held_progress) held
            join workflow_hold using (organization_id, workflow_id)
            """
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
