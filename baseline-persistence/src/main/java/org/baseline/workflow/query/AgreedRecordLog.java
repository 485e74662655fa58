package org.baseline.workflow.query;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.baseline.mapping.MappingModel;
import org.baseline.platform.Address;
import org.baseline.platform.Json;
import org.baseline.platform.Sql;
import org.baseline.workflow.execution.Numbering;
import org.baseline.workflow.protocol.state.Casting;
import org.baseline.workflow.protocol.state.ExecutionStatus;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Reads agreed records through a cursor: there may be more than a persistence context can hold. */
@ApplicationScoped
class AgreedRecordLog {
  /** What a record's label needs beside its own row. */
  private static final String OF_INSTANCE =
"""
i.casting, case when i.casting is not null and e.instance_key is null then (
  select k.instance_key from execution k
  where k.organization_id = i.organization_id and k.instance_id = i.id
    and k.instance_key is not null and k.agreed_at is not null and k.position < e.position
  limit 1) end as agreed_key
""";

  /** A step of a workflow, counted from 0. Only format 2 has a numbering. */
  record Step(UUID workflowId, int index, MappingModel model, @Nullable Numbering numbering) {}

  /** A held record, with its step and its position in its instance. */
  record Held(int step, int position, AgreedRecord record) {}

  @Inject Sql sql;

  /** Oldest first, without those that are held. */
  void read(UUID organizationId, List<Step> steps, Consumer<AgreedRecord> reader) {
    sql.inBatches(
        """
        select e.*, wanted.place, %s
        from unnest(?::uuid[], ?::integer[]) with ordinality wanted (workflow_id, step, place)
        join instance i on i.organization_id = ? and i.workflow_id = wanted.workflow_id
        join execution e
          on e.organization_id = i.organization_id and e.instance_id = i.id and e.step = wanted.step
        where e.agreed_at is not null and e.record is not null and not exists (
          select from held_record h where h.organization_id = e.organization_id and h.execution_id = e.id)
        order by e.proposed_at, e.id
        """
            .formatted(OF_INSTANCE),
        row -> recordIn(row, steps.get(row.getInt("place") - 1)),
        batch -> batch.forEach(reader),
        Sql.column(steps, Step::workflowId),
        Sql.column(steps, Step::index),
        organizationId);
  }

  /** In the order of the instance's states. */
  void readHeld(
      UUID organizationId, UUID instanceId, IntFunction<Step> steps, Consumer<Held> reader) {
    sql.inBatches(
        """
        select e.*, %s from execution e
        join instance i on i.organization_id = e.organization_id and i.id = e.instance_id
        join held_record h on h.organization_id = e.organization_id and h.execution_id = e.id
        where e.organization_id = ? and e.instance_id = ? and e.agreed_at is not null
        order by e.position
        """
            .formatted(OF_INSTANCE),
        row ->
            new Held(
                row.getInt("step"),
                row.getInt("position"),
                recordIn(row, steps.apply(row.getInt("step")))),
        batch -> batch.forEach(reader),
        organizationId,
        instanceId);
  }

  private static AgreedRecord recordIn(ResultSet row, Step step) throws SQLException {
    JsonNode content = Json.tree(row.getString("record"));
    UUID instanceId = row.getObject("instance_id", UUID.class);
    UUID executionId = row.getObject("id", UUID.class);
    var proposer = new Address(row.getString("proposer"));
    String businessId = row.getString("business_id");
    Optional<String> agreedKey = Optional.ofNullable(row.getString("agreed_key"));
    Numbering numbering = step.numbering();
    return new AgreedRecord(
        instanceId,
        executionId,
        numbering == null ? step.model().businessIdOf(content, businessId) : businessId,
        content,
        row.getString("next_state"),
        proposer,
        Sql.instant(row, "proposed_at"),
        Json.nameOf(ExecutionStatus.valueOf(row.getString("phase"))),
        numbering == null
            ? null
            : numbering.labelOf(
                content,
                Json.read(row.getString("casting"), Casting.class),
                proposer,
                instanceId,
                executionId,
                () -> agreedKey));
  }
}
