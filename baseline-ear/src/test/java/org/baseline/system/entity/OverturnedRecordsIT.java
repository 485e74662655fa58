package org.baseline.system.entity;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import jakarta.transaction.UserTransaction;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.baseline.platform.Address;
import org.baseline.platform.Json;
import org.baseline.platform.Locks;
import org.baseline.platform.Readiness;
import org.baseline.platform.Sql;
import org.baseline.system.support.ContainerArchive;
import org.baseline.system.support.Waiting;
import org.baseline.vault.Sealer;
import org.baseline.workflow.execution.RecordAgreed;
import org.baseline.workflow.execution.RecordOverturned;
import org.jboss.arquillian.container.test.api.Deployment;
import org.jboss.arquillian.junit5.ArquillianExtension;
import org.jboss.shrinkwrap.api.spec.WebArchive;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import tools.jackson.databind.JsonNode;

/**
 * Runs inside the server, where it can fire the events of a step that loses on chain. Each test is
 * rolled back, so nothing is ever sent.
 */
@Tag("slow")
@ExtendWith(ArquillianExtension.class)
public class OverturnedRecordsIT {
  private static final Instant NOON = Instant.parse("2026-03-03T12:00:00Z");

  @Inject Event<RecordAgreed> agreed;
  @Inject Event<RecordOverturned> overturned;
  @Inject Sql sql;
  @Inject Locks locks;
  @Inject Sealer sealer;
  @Inject Readiness readiness;
  @Inject UserTransaction transaction;

  private final UUID organizationId = UUID.randomUUID();
  private final UUID workgroupId = UUID.randomUUID();
  private final UUID instanceId = UUID.randomUUID();

  @Deployment
  public static WebArchive node() throws Exception {
    return ContainerArchive.with(OverturnedRecordsIT.class);
  }

  @Test
  void entityGoesBackAndThenTakesAWinnerThatIsOlderThanTheLoser() throws Exception {
    inBoundWorkgroup(
        () -> {
          UUID reused = UUID.randomUUID();
          RecordAgreed loser = record(reused, 2, 20, 30);
          agreed.fire(record(UUID.randomUUID(), 1, 10, 0));
          agreed.fire(loser);

          overturn(loser);
          assertThat(column("data ->> 'quantity'", "entity")).containsExactly("10");

          agreed.fire(record(reused, 2, 21, 15));
          assertThat(column("data ->> 'quantity'", "entity")).containsExactly("21");
          assertThat(column("data ->> 'quantity'", "historic_record"))
              .containsExactlyInAnyOrder("10", "21");
          assertThat(column("type", "events"))
              .containsExactlyInAnyOrder(
                  "record.agreed", "record.agreed", "record.overturned", "record.agreed");
        });
  }

  @Test
  void entityGoesWithItsOnlyRecordAndGetsItsTagsBackWithTheWinner() throws Exception {
    inBoundWorkgroup(
        () -> {
          RecordAgreed loser = record(UUID.randomUUID(), 1, 10, 0);
          agreed.fire(loser);
          sql.update("update entity set tags = '{7}' where organization_id = ?", organizationId);

          overturn(loser);
          assertThat(column("id", "entity")).isEmpty();

          agreed.fire(record(UUID.randomUUID(), 1, 11, 0));
          assertThat(column("id || tags::text", "entity")).containsExactly(instanceId + "{7}");
        });
  }

  @Test
  void systemIsToldInOrderAndIsSparedALoserThatStillWaited() throws Exception {
    inBoundWorkgroup(
        () -> {
          RecordAgreed first = record(UUID.randomUUID(), 1, 10, 0);
          RecordAgreed second = record(UUID.randomUUID(), 2, 20, 1);
          RecordAgreed winner = record(UUID.randomUUID(), 1, 11, 0);
          agreed.fire(first);
          agreed.fire(second);
          overturn(second);
          overturn(first);
          agreed.fire(winner);
          overturn(winner);
          agreed.fire(first);

          assertThat(line())
              .containsExactly(
                  "record.agreed 0x10 {\"quantity\":10}",
                  "record.overturned 0x20 a rival won",
                  "record.overturned 0x10 a rival won",
                  "record.overturned 0x11 a rival won",
                  "record.agreed 0x10 {\"quantity\":10}");
        });
  }

  @Test
  void systemThatSubscribesToCorrectionsAloneIsToldOnlyOfThem() throws Exception {
    inBoundWorkgroup(
        () -> {
          sql.update(
              "update systems set events = '[\"record.corrected\"]' where organization_id = ?",
              organizationId);
          RecordAgreed loser = record(UUID.randomUUID(), 1, 10, 0);
          agreed.fire(loser);
          overturn(loser);

          assertThat(line()).containsExactly("record.corrected 0x10 a rival won");
        });
  }

  private void inBoundWorkgroup(Runnable test) throws Exception {
    Waiting.eventually(() -> assertThat(readiness.obstacle()).isEmpty());
    transaction.begin();
    try {
      sql.update(
          """
          insert into entity_type (row_id, organization_id, id, created_at, updated_at, code, name,
            defaults, data_schema, is_strict, workstep_id, workgroup_id, record_type)
          values (gen_random_uuid(), ?, gen_random_uuid(), now(), now(), 'order', 'Order', '{}',
            '{"Key": "root", "Type": "Structure", "Structure": []}', false, gen_random_uuid(), ?, 'order')
          """,
          organizationId,
          workgroupId);
      sql.update(
          """
          insert into systems (row_id, organization_id, id, created_at, workgroup_id, type, name,
            endpoint_url, data_mappings, secrets)
          values (gen_random_uuid(), ?, gen_random_uuid(), now(), ?, 'WEBHOOK', 'ERP', '', '{}', '')
          """,
          organizationId,
          workgroupId);
      test.run();
    } finally {
      transaction.rollback();
    }
  }

  private RecordAgreed record(UUID executionId, int position, int quantity, int seconds) {
    return new RecordAgreed(
        organizationId,
        workgroupId,
        UUID.randomUUID(),
        instanceId,
        UUID.randomUUID(),
        "order",
        executionId,
        position,
        "order",
        null,
        Json.tree("{\"quantity\": " + quantity + "}"),
        "0x" + quantity,
        new Address("0x" + "1".repeat(40)),
        NOON.plusSeconds(seconds),
        null);
  }

  private void overturn(RecordAgreed record) {
    overturned.fire(new RecordOverturned(record, "a rival won"));
  }

  private List<String> column(String value, String table) {
    return sql.list(
        "select " + value + " from " + table + " where organization_id = ?",
        row -> row.getString(1),
        organizationId);
  }

  private List<String> line() {
    // A query through JPA writes what the persistence context still holds.
    locks.acquire(organizationId.toString());
    return sql.list(
        "select id, payload from deliveries where organization_id = ? order by turn",
        row -> {
          JsonNode notice =
              Json.MAPPER.readTree(
                  sealer.open(row.getBytes("payload"), "delivery/1/" + row.getString("id")));
          return "%s %s %s%s"
              .formatted(
                  notice.path("type").asString(),
                  notice.at("/data/commitment").asString(),
                  notice.at("/data/record"),
                  notice.at("/data/reason").asString(""));
        },
        organizationId);
  }
}
