package org.baseline.system.delivery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.baseline.system.support.Flow.quantity;
import static org.baseline.system.support.Waiting.eventually;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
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
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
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
    List<Erp.Call> before = erp.callsFor(stuck);
    other.agree(buyer, "call_off", quantity(7));
    eventually(() -> assertThat(erp.taken(other)).containsExactly(7));
    assertThat(erp.callsFor(stuck)).hasSameSizeAs(before);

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

  @Test
  void systemThatHangsDelaysNoOther() {
    var answer = new CompletableFuture<Integer>();
    var hanging = new AtomicInteger();
    try (var slow = new Erp()) {
      slow.statusFor =
          _ -> {
            hanging.incrementAndGet();
            return answer.join();
          };
      String slowSystem = slow.connect(supplier, workgroupId, Map.of("enabled", false));
      setEnabled(system, false);
      List<Flow> orders = Stream.generate(workflow::start).limit(5).toList();
      orders.forEach(order -> order.agree(buyer, "call_off", quantity(1)));
      assertThat(health(system).path("disabled_because").asString())
          .isEqualTo("an admin disabled it");
      assertThat(health(system).path("backlog").asInt()).isEqualTo(5);

      setEnabled(slowSystem, true);
      Waiting.until(hanging::get, calls -> calls == 4);
      setEnabled(system, true);

      eventually(() -> assertThat(orders).allMatch(order -> erp.taken(order).size() == 1));
      assertThat(hanging).as("none of its calls has ended yet").hasValue(4);
      answer.complete(204);
      eventually(() -> assertThat(health(slowSystem).path("backlog").asInt()).isZero());
      supplier.api().delete(slowSystem).expect(204);
    } finally {
      answer.complete(204);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"replay", "discard", "retry now", "enable"})
  void systemThatIsGoneIsDisabledAndLosesNothing(String remedy) {
    Flow refused = workflow.start();
    Flow other = workflow.start();
    erp.statusFor = _ -> 410;
    refused.agree(buyer, "call_off", quantity(1));
    String letter = letterAbout(refused, 410);
    other.agree(buyer, "call_off", quantity(7));

    JsonNode health = health(system);
    assertThat(health.path("enabled").asBoolean()).isFalse();
    assertThat(health.path("disabled_because").asString()).endsWith("status 410");
    assertThat(health.path("backlog").asInt()).isEqualTo(2);
    assertThat(erp.callsFor(other)).isEmpty();

    erp.statusFor = _ -> 204;
    switch (remedy) {
      case "replay" -> supplier.api().post(letter + "/replay").expect(204);
      case "discard" -> supplier.api().delete(letter).expect(204);
      case "retry now" -> supplier.api().post(system + "/retry").expect(204);
      default -> setEnabled(system, true);
    }

    eventually(() -> assertThat(health(system).path("backlog").asInt()).isZero());
    assertThat(erp.taken(other)).containsExactly(7);
    assertThat(erp.taken(refused)).hasSize(remedy.equals("discard") ? 0 : 1);
    supplier.api().post(letter + "/replay").expect(404);
  }

  @Test
  void retryAfterPausesTheWholeSystemUntilAnAdminRetriesNow() {
    Flow first = workflow.start();
    Flow second = workflow.start();
    erp.retryAfter = "3000";
    erp.statusFor = _ -> 429;
    first.agree(buyer, "call_off", quantity(1));
    JsonNode paused = Waiting.until(() -> health(system), it -> it.hasNonNull("paused_until"));
    erp.statusFor = _ -> 204;
    second.await(second.agree(buyer, "call_off", quantity(2)), "final");

    assertThat(erp.callsFor(first)).hasSize(1);
    assertThat(erp.callsFor(second)).isEmpty();
    assertThat(paused.at("/failures/0/reason").asString()).endsWith("status 429");
    assertThat(paused.hasNonNull("backlog_since")).isTrue();
    assertThat(paused.hasNonNull("last_success_at")).isFalse();

    supplier.as("operator").post(system + "/retry").expect(403);
    supplier.api().post(system + "/retry").expect(204);

    JsonNode well = Waiting.until(() -> health(system), it -> it.path("backlog").asInt() == 0);
    assertThat(well.hasNonNull("last_success_at")).isTrue();
    assertThat(well.hasNonNull("paused_until")).isFalse();
    assertThat(erp.taken(first)).containsExactly(1);
    assertThat(erp.taken(second)).containsExactly(2);
  }

  private JsonNode health(String path) {
    return supplier.api().get(path).expect(200).json().path("health");
  }

  private void setEnabled(String path, boolean enabled) {
    supplier.api().put(path, Map.of("enabled", enabled)).expect(204);
  }

  /** Agrees on records 1 and 2, of which the system refuses the first until no retry is left. */
  private String stall(Flow instance) {
    erp.statusFor = data -> Erp.quantityIn(data) == 1 ? 500 : 204;
    setEnabled(system, false);
    instance.agree(buyer, "call_off", quantity(1));
    instance.agree(buyer, "call_off", quantity(2));
    supplier.sql(
        "update deliveries set failures = 99 where instance_id = ?::uuid and position = 1 returning id",
        instance.id());
    setEnabled(system, true);
    return letterAbout(instance, 500);
  }

  private String letterAbout(Flow instance, int status) {
    JsonNode letter =
        Waiting.until(
                () ->
                    supplier.api().get("/dead-letters?rpp=1000").expect(200).list().stream()
                        .filter(each -> each.path("reason").asString().contains(instance.id()))
                        .findFirst(),
                Optional::isPresent)
            .orElseThrow();
    assertThat(letter.path("reason").asString()).endsWith("it answered with status " + status);
    return "/dead-letters/" + letter.path("id").asString();
  }
}
