package org.baseline.workflow.query;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.UUID;
import java.util.function.Consumer;
import org.baseline.mapping.MappingModel;
import org.baseline.platform.Address;
import org.baseline.platform.Json;
import org.baseline.platform.Sql;
import org.baseline.workflow.protocol.state.ExecutionStatus;
import tools.jackson.databind.JsonNode;

/** Reads agreed records through a cursor: there may be more than a persistence context can hold. */
@ApplicationScoped
class AgreedRecordLog {
  /** A step of a workflow, counted from 0. */
  record Step(UUID workflowId, int index, MappingModel model) {}

  @Inject Sql sql;

  /** Oldest first. */
  void read(UUID organizationId, List<Step> steps, Consumer<AgreedRecord> reader) {
    sql.inBatches(
        """
        select e.*, wanted.place
        from unnest(?::uuid[], ?::integer[]) with ordinality wanted (workflow_id, step, place)
        join instance i on i.organization_id = ? and i.workflow_id = wanted.workflow_id
        join execution e
          on e.organization_id = i.organization_id and e.instance_id = i.id and e.step = wanted.step
        where e.agreed_at is not null and e.record is not null
        order by e.proposed_at, e.id
        """,
        row -> recordIn(row, steps.get(row.getInt("place") - 1).model()),
        batch -> batch.forEach(reader),
        Sql.column(steps, Step::workflowId),
        Sql.column(steps, Step::index),
        organizationId);
  }

  private static AgreedRecord recordIn(ResultSet row, MappingModel model) throws SQLException {
    JsonNode content = Json.tree(row.getString("record"));
    return new AgreedRecord(
        row.getObject("instance_id", UUID.class),
        row.getObject("id", UUID.class),
        model.businessIdOf(content, row.getString("business_id")),
        content,
        row.getString("next_state"),
        new Address(row.getString("proposer")),
        Sql.instant(row, "proposed_at"),
        Json.nameOf(ExecutionStatus.valueOf(row.getString("phase"))));
  }
}
