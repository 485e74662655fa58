package org.baseline.system.workflow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.baseline.system.support.Flow.quantity;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.baseline.localnet.Reply;
import org.baseline.system.support.EntityClient;
import org.baseline.system.support.Flow;
import org.baseline.system.support.Frozen;
import org.baseline.system.support.KillsASharedNode;
import org.baseline.system.support.OnTheSecondNetwork;
import org.baseline.system.support.Party;
import org.baseline.system.support.Step;
import org.baseline.system.support.TestNetwork;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

@Tag("slow")
@KillsASharedNode
@OnTheSecondNetwork
class ProtocolMessagesIT {
  private static Flow workflow;
  private static Party buyer;
  private static Party supplier;

  private final String id = "PO-" + UUID.randomUUID();

  @BeforeAll
  static void deploy() {
    workflow =
        Flow.draft(
                Step.counting("call_off").rule("quantity > 0").offChain(),
                Step.counting("despatch").rule("quantity <= steps.call_off.quantity"))
            .deploy();
    buyer = TestNetwork.buyer();
    supplier = TestNetwork.supplier();
  }

  @Test
  void recordStartsAnInstanceAndTheCounterpartyContinuesItByTheSameId() {
    Reply started = send(buyer, "call_off", 10, Map.of()).expect(202);
    Flow instance = instanceOf(started);
    assertThat(started.text("identifier")).isEqualTo(workflow.id());
    assertThat(started.json().path("recipients").findValuesAsString("address"))
        .containsExactly(supplier.address());
    assertThat(
            instance.await(started.text("execution_id"), "agreed").path("business_id").asString())
        .isEqualTo(id);

    Reply continued = send(supplier, "despatch", 10, Map.of()).expect(202);

    assertThat(continued.text("baseline_id")).isEqualTo(instance.id());
    instance.awaitStatus("completed");
    assertThat(send(buyer, "call_off", 10, Map.of()).expect(422).text("message"))
        .contains("no step left");
  }

  @Test
  void recordsSentBackToBackAreJudgedInTheirTurn() {
    List<Reply> sent =
        Frozen.whileFrozen(
            TestNetwork.nats(),
            () ->
                List.of(
                    send(buyer, "call_off", 10, Map.of()).expect(202),
                    send(buyer, "despatch", 11, Map.of()).expect(202)));
    Flow instance = instanceOf(sent.getFirst());

    JsonNode refused = instance.among(buyer).await(sent.getLast().text("execution_id"), "rejected");

    assertThat(refused.path("reason").asString()).contains("quantity <= steps.call_off.quantity");
    send(buyer, "despatch", 9, Map.of("id", "DN-7", "baseline_id", instance.id())).expect(202);
    instance.awaitStatus("completed");
  }

  @Test
  void acceptedRecordOutlivesAKilledNode() {
    Reply accepted =
        Frozen.whileFrozen(
            TestNetwork.nats(),
            () -> {
              Reply reply = send(buyer, "call_off", 10, Map.of("message_id", id)).expect(202);
              buyer.node().kill();
              return reply;
            });
    buyer.node().ensureRunning();

    Reply retried = send(buyer, "call_off", 10, Map.of("message_id", id)).expect(202);

    assertThat(retried.text("execution_id")).isEqualTo(accepted.text("execution_id"));
    instanceOf(accepted).await(accepted.text("execution_id"), "agreed");
    assertThat(instanceOf(accepted).executions(supplier)).hasSize(1);
    send(buyer, "call_off", 11, Map.of("message_id", id)).expect(409);
  }

  @Test
  void recordSentTwiceIsNotTakenForTheNextStep() {
    send(buyer, "call_off", 10, Map.of()).expect(202);

    assertThat(send(buyer, "call_off", 10, Map.of()).expect(422).text("message"))
        .contains("expects a record of type despatch");
  }

  @Test
  void refusedRecordLeavesNoInstance() {
    String instances = "/workflows?workflow_id=" + workflow.id();
    var before = buyer.api().get(instances).header("X-Total-Results-Count");

    assertThat(send(buyer, "call_off", 0, Map.of()).expect(422).text("message"))
        .contains("quantity > 0");
    send(buyer, "despatch", 1, Map.of()).expect(404);
    send(buyer, "unheard_of", 1, Map.of()).expect(404);
    for (String field : List.of("baseline_id", "workgroup_id", "workflow_id")) {
      Reply unknown = send(buyer, "call_off", 1, Map.of(field, UUID.randomUUID())).expect(404);
      assertThat(EntityClient.faultyFields(unknown)).containsExactly(field);
    }
    send(
            buyer,
            "call_off",
            1,
            Map.of("recipients", List.of(Map.of("address", "0x" + "1".repeat(40)))))
        .expect(422);

    assertThat(buyer.api().get(instances).header("X-Total-Results-Count"))
        .isPresent()
        .isEqualTo(before);
  }

  private Reply send(Party party, String type, int quantity, Map<String, Object> more) {
    var message =
        new HashMap<String, Object>(Map.of("id", id, "type", type, "payload", quantity(quantity)));
    message.putAll(more);
    return party.api().post("/protocol_messages", message);
  }

  private static Flow instanceOf(Reply receipt) {
    return new Flow(receipt.text("baseline_id"), workflow.parties());
  }
}
