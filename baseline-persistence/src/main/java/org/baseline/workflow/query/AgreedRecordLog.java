package org.baseline.workflow.query;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.IntFunction;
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

  /** A held record, with its step and its position in its instance. */
  record Held(int step, int position, AgreedRecord record) {}

  @Inject Sql sql;

  /** Oldest first, without those that are held. */
  void read(UUID organizationId, List<Step> steps, Consumer<AgreedRecord> reader) {
    sql.inBatches(
        """
        select e.*, wanted.place
        from unnest(?::uuid[], ?::integer[]) with ordinality wanted (workflow_id, step, place)
        join instance i on i.organization_id = ? and i.workflow_id = wanted.workflow_id
        join execution e
          on e.organization_id = i.organization_id and e.instance_id = i.id and e.step = wanted.step
        where e.agreed_at is not null and e.record is not null and not exists (
          select from held_record h where h.organization_id = e.organization_id and h.execution_id = e.id)
        order by e.proposed_at, e.id
        """,
        row -> recordIn(row, steps.get(row.getInt("place") - 1).model()),
        batch -> batch.forEach(reader),
        Sql.column(steps, Step::workflowId),
        Sql.column(steps, Step::index),
        organizationId);
  }

  /** In the order of the instance's states. */
  void readHeld(
      UUID organizationId,
      UUID instanceId,
      IntFunction<MappingModel> models,
      Consumer<Held> reader) {
    sql.inBatches(
        """
        select e.* from execution e
        join held_record h on h.organization_id = e.organization_id and h.execution_id = e.id
        where e.organization_id = ? and e.instance_id = ? and e.agreed_at is not null
        order by e.position
        """,
        row ->
            new Held(
                row.getInt("step"),
                row.getInt("position"),
                recordIn(row, models.apply(row.getInt("step")))),
        batch -> batch.forEach(reader),
        organizationId,
        instanceId);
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
