package org.baseline.workflow;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.UUID;
import java.util.function.Consumer;
import org.baseline.platform.Address;
import org.baseline.platform.Json;
import org.baseline.platform.Sql;

/** Reads agreed records through a cursor: there may be more than a persistence context can hold. */
@ApplicationScoped
class AgreedRecordLog {
  /** A step of a workflow, counted from 0. */
  record Step(UUID workflowId, int index) {}

  @Inject Sql sql;

  /** Oldest first. */
  void read(UUID organizationId, List<Step> steps, Consumer<AgreedRecord> reader) {
    sql.inBatches(
        """
        select e.* from unnest(?::uuid[], ?::integer[]) wanted (workflow_id, step)
        join instance i on i.organization_id = ? and i.workflow_id = wanted.workflow_id
        join execution e
          on e.organization_id = i.organization_id and e.instance_id = i.id and e.step = wanted.step
        where e.agreed_at is not null and e.record is not null
        order by e.proposed_at, e.id
        """,
        row ->
            new AgreedRecord(
                row.getObject("instance_id", UUID.class),
                row.getObject("id", UUID.class),
                row.getString("business_id"),
                Json.tree(row.getString("record")),
                row.getString("next_state"),
                new Address(row.getString("proposer")),
                Sql.instant(row, "proposed_at"),
                Json.nameOf(Execution.Status.valueOf(row.getString("phase")))),
        batch -> batch.forEach(reader),
        Sql.column(steps, Step::workflowId),
        Sql.column(steps, Step::index),
        organizationId);
  }
}
