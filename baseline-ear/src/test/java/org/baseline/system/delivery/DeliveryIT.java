package org.baseline.system.delivery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.baseline.system.support.Flow.quantity;
import static org.baseline.system.support.Waiting.eventually;

import java.util.List;
import java.util.Optional;
import org.baseline.platform.Sha256;
import org.baseline.system.support.Erp;
import org.baseline.system.support.Flow;
import org.baseline.system.support.Party;
import org.baseline.system.support.Step;
import org.baseline.system.support.TestNetwork;
import org.baseline.system.support.Waiting;
import org.baseline.system.support.Wiretap;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** Agreed records reach the supplier's own system. */
@Tag("slow")
class DeliveryIT {
  private static Party buyer;
  private static Party supplier;
  private static String workgroupId;
  private static Flow workflow;

  @AutoClose private final Erp erp = new Erp();
  private String system;

  @BeforeAll
  static void deploy() {
    workgroupId = TestNetwork.workgroupId();
    buyer = TestNetwork.buyer();
    supplier = TestNetwork.supplier();
    workflow = Flow.draft(Step.counting("call_off").repeatable()).deploy();
  }

  @BeforeEach
  void connect() {
    system = erp.connect(supplier, workgroupId);
  }

  @AfterEach
  void disconnect() {
    supplier.api().delete(system).expect(204);
  }

  @Test
  void recordLargerThanTheBrokersLimitArrivesSignedAndExact() {
    Flow order = workflow.start();
    String drawing = "0123456789".repeat(150_000);

    String executionId =
        order.agree(
            buyer,
            "call_off",
            "{\"quantity\": 9007199254740993, \"price\": 0.10, \"drawing\": \"" + drawing + "\"}");

    Erp.Call call = Waiting.until(() -> erp.callsFor(order), calls -> !calls.isEmpty()).getFirst();
    assertThat(call.data().path("execution_id").asString()).isEqualTo(executionId);
    assertThat(call.data().path("proposer").asString()).isEqualTo(buyer.address());
    assertThat(call.data().at("/record/quantity").toString()).isEqualTo("9007199254740993");
    assertThat(call.data().at("/record/price").toString()).isEqualTo("0.10");
    assertThat(Sha256.hex(call.data().at("/record/drawing").asString()))
        .isEqualTo(Sha256.hex(drawing));
  }

  @Test
  void failedDeliveryIsRetriedUnderTheSameId() {
    Flow order = workflow.start();
    erp.statusFor = _ -> erp.callsFor(order).isEmpty() ? 503 : 204;

    order.agree(buyer, "call_off", quantity(1));
    order.agree(buyer, "call_off", quantity(2));

    eventually(() -> assertThat(erp.taken(order)).containsExactly(1, 2));
    List<Erp.Call> calls = erp.callsFor(order);
    assertThat(calls).extracting(Erp.Call::status).containsExactly(503, 204, 204);
    assertThat(calls.get(1).webhookId())
        .isEqualTo(calls.get(0).webhookId())
        .isNotEqualTo(calls.get(2).webhookId());
  }

  @Test
  void deadLetterHoldsUpOnlyItsInstanceAndItsReplayResumesTheOrder() {
    Flow stuck = workflow.start();
    Flow other = workflow.start();
    String letter = stall(stuck);
    other.agree(buyer, "call_off", quantity(7));
    eventually(() -> assertThat(erp.taken(other)).containsExactly(7));
    assertThat(erp.callsFor(stuck)).hasSize(1);

    erp.statusFor = _ -> 204;
    buyer.api().post(letter + "/replay").expect(404);
    supplier.newOrganization("Neighbour").api().post(letter + "/replay").expect(404);
    supplier.as("operator").post(letter + "/replay").expect(403);
    supplier.api().post(letter + "/replay").expect(204);

    eventually(() -> assertThat(erp.taken(stuck)).containsExactly(1, 2));
    supplier.api().post(letter + "/replay").expect(404);
  }

  @Test
  void discardingADeadLetterLetsTheLaterRecordsGo() {
    Flow stuck = workflow.start();

    supplier.api().delete(stall(stuck)).expect(204);

    eventually(() -> assertThat(erp.taken(stuck)).containsExactly(2));
  }

  @Test
  void messagesDeliveredAgainAfterTheStepIsFinalChangeNothing() throws Exception {
    Flow order = workflow.start();
    try (var tap = new Wiretap(supplier)) {
      JsonNode before = order.await(order.agree(buyer, "call_off", quantity(1)), "final");
      tap.replay();
      tap.awaitTaken();

      assertThat(order.executions(supplier)).containsExactly(before);
    }
    order.agree(buyer, "call_off", quantity(2));
    eventually(() -> assertThat(erp.taken(order)).containsExactly(1, 2));
  }

  /** Agrees on records 1 and 2, of which the system refuses the first for good. */
  private String stall(Flow instance) {
    erp.statusFor = data -> Erp.quantityIn(data) == 1 ? 410 : 204;
    instance.agree(buyer, "call_off", quantity(1));
    instance.agree(buyer, "call_off", quantity(2));
    JsonNode letter =
        Waiting.until(
                () ->
                    supplier.api().get("/dead-letters?rpp=1000").expect(200).list().stream()
                        .filter(each -> each.path("reason").asString().contains(instance.id()))
                        .findFirst(),
                Optional::isPresent)
            .orElseThrow();
    assertThat(letter.path("reason").asString()).endsWith("it answered with status 410");
    return "/dead-letters/" + letter.path("id").asString();
  }
}
