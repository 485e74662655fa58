package org.baseline.attachments;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.UUID;
import org.baseline.platform.Sql;

/** Which executions have claimed which files. */
@ApplicationScoped
class ClaimantRepository {
  @Inject Sql sql;

  void add(Claimant claimant, Attachment file) {
    sql.update(
        """
        insert into execution_attachment (organization_id, instance_id, execution_id, attachment_id)
        values (?, ?, ?, ?) on conflict do nothing
        """,
        claimant.organizationId(),
        claimant.instanceId(),
        claimant.executionId(),
        file.id());
  }

  void release(Claimant claimant) {
    sql.update(
        "delete from execution_attachment where organization_id = ? and instance_id = ? and execution_id = ?",
        claimant.organizationId(),
        claimant.instanceId(),
        claimant.executionId());
  }

  List<Claimant> of(Attachment file) {
    return sql.list(
        "select instance_id, execution_id from execution_attachment where attachment_id = ?",
        row ->
            new Claimant(
                file.organizationId(), row.getObject(1, UUID.class), row.getObject(2, UUID.class)),
        file.id());
  }

  List<UUID> waitingIn(UUID organizationId, UUID instanceId) {
    return sql.list(
        """
        select distinct e.execution_id
        from execution_attachment e join attachment a on a.id = e.attachment_id
        where e.organization_id = ? and e.instance_id = ? and not a.complete
        """,
        row -> row.getObject(1, UUID.class),
        organizationId,
        instanceId);
  }
}
