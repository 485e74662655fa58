package org.baseline.system.delivery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.baseline.system.support.Flow.quantity;
import static org.baseline.system.support.Waiting.eventually;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.baseline.system.support.Erp;
import org.baseline.system.support.Flow;
import org.baseline.system.support.Party;
import org.baseline.system.support.Step;
import org.baseline.system.support.TestNetwork;
import org.baseline.system.support.Waiting;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** Systems are told of the events that they subscribe to, and of no others. */
@Tag("slow")
class SubscriptionsIT {
  private static final Map<String, Object> EVERYTHING =
      Map.of(
          "events",
          List.of(
              "record.awaiting_approval",
              "record.rejected",
              "record.agreed",
              "record.final",
              "record.corrected",
              "instance.overdue",
              "instance.ended"));

  private static Party buyer;
  private static Party supplier;
  private static Flow workflow;

  @AutoClose private final Erp buyers = new Erp();
  @AutoClose private final Erp suppliers = new Erp();
  @AutoClose private final Erp plain = new Erp();
  private final List<Runnable> disconnections = new ArrayList<>();

  @BeforeAll
  static void deploy() {
    buyer = TestNetwork.buyer();
    supplier = TestNetwork.supplier();
    workflow = Flow.draft(Step.counting("subscribed_request").approvedByHand()).deploy();
  }

  @BeforeEach
  void connect() {
    connect(buyers, buyer, EVERYTHING);
    connect(suppliers, supplier, EVERYTHING);
    connect(plain, supplier, Map.of());
  }

  @AfterEach
  void disconnect() {
    disconnections.forEach(Runnable::run);
  }

  @Test
  void eachStageOfARecordIsToldInOrder() {
    Flow instance = workflow.start();

    String approved = rejectOneAndApproveAnother(instance);

    eventually(() -> assertThat(suppliers.typesFor(instance)).hasSize(6));
    List<Erp.Call> calls = suppliers.callsFor(instance);
    assertThat(suppliers.typesFor(instance))
        .startsWith(
            "record.awaiting_approval",
            "record.rejected",
            "record.awaiting_approval",
            "record.agreed")
        .contains("record.final", "instance.ended");
    assertThat(calls).extracting(Erp.Call::webhookId).doesNotHaveDuplicates();
    assertThat(Erp.quantityIn(calls.getFirst().data())).isEqualTo(1);
    JsonNode settled = dataOf(suppliers, instance, "record.final");
    assertThat(settled.path("execution_id").asString()).isEqualTo(approved);
    assertThat(settled.path("commitment")).isEqualTo(calls.get(3).data().path("commitment"));
    assertThat(settled.has("record")).isFalse();
    assertThat(dataOf(buyers, instance, "instance.ended").path("status").asString())
        .isEqualTo("completed");
    assertThat(dataOf(buyers, instance, "record.rejected").path("reason").asString())
        .endsWith("too few");
    assertThat(buyers.typesFor(instance)).doesNotContain("record.awaiting_approval");
    eventually(() -> assertThat(plain.typesFor(instance)).containsExactly("record.agreed"));
  }

  @Test
  void heldWorkflowTellsNothingUntilItIsAllowedAndThenAllThatStillHolds() {
    Flow done = workflow.start();
    Flow waiting = workflow.start();
    supplier.api().post(workflow.path() + "/hold").expect(204);
    try {
      rejectOneAndApproveAnother(done);
      done.awaitStatus("completed");
      propose(waiting, 3);
      assertThat(
              supplier.sql(
                  "select id from deliveries where instance_id::text in (?, ?)",
                  done.id(),
                  waiting.id()))
          .isEmpty();
      assertThat(suppliers.callsFor(done)).isEmpty();
      assertThat(suppliers.callsFor(waiting)).isEmpty();
    } finally {
      supplier.api().post(workflow.path() + "/hold/allow").expect(204);
    }

    eventually(
        () ->
            assertThat(suppliers.typesFor(done))
                .containsExactly(
                    "record.agreed", "record.final", "record.rejected", "instance.ended"));
    eventually(
        () -> assertThat(suppliers.typesFor(waiting)).containsExactly("record.awaiting_approval"));
    eventually(
        () ->
            assertThat(
                    supplier.sql(
                        "select 1 from workflow_hold where workflow_id = ?::uuid", workflow.id()))
                .isEmpty());
  }

  private static String rejectOneAndApproveAnother(Flow instance) {
    String executions = instance.path() + "/executions/";
    String rejected = propose(instance, 1);
    supplier.api().post(executions + rejected + "/reject", Map.of("reason", "too few")).expect(200);
    instance.await(rejected, "rejected");
    String approved = propose(instance, 2);
    supplier.api().post(executions + approved + "/approve").expect(200);
    instance.await(approved, "final");
    return approved;
  }

  private static String propose(Flow instance, int value) {
    String id = instance.execute(buyer, "subscribed_request", quantity(value)).expect(201).id();
    Waiting.until(
        () -> instance.execution(supplier, id), it -> it.path("awaits_approval").asBoolean(false));
    return id;
  }

  private static JsonNode dataOf(Erp erp, Flow instance, String type) {
    Waiting.until(() -> erp.typesFor(instance), types -> types.contains(type));
    return erp.callsFor(instance).get(erp.typesFor(instance).indexOf(type)).data();
  }

  private void connect(Erp erp, Party party, Map<String, Object> more) {
    String system = erp.connect(party, TestNetwork.workgroupId(), more);
    disconnections.add(() -> party.api().delete(system).expect(204));
  }
}
