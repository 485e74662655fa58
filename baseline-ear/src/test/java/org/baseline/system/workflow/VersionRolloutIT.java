package org.baseline.system.workflow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.baseline.system.support.Flow.quantity;

import java.util.Map;
import java.util.UUID;
import org.baseline.system.support.Flow;
import org.baseline.system.support.KillsASharedNode;
import org.baseline.system.support.OnTheSecondNetwork;
import org.baseline.system.support.Party;
import org.baseline.system.support.Step;
import org.baseline.system.support.TestNetwork;
import org.baseline.system.support.Waiting;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

@Tag("slow")
@KillsASharedNode
@OnTheSecondNetwork
class VersionRolloutIT {
  @Test
  void versionDeployedWhileTheCounterpartyIsDownStaysPendingUntilItIsBack() {
    Flow one = Flow.draft(Step.counting("booking").rule("quantity <= 10")).deploy();
    Party buyer = TestNetwork.buyer();
    Party supplier = TestNetwork.supplier();
    Flow begunOnOne = one.start();
    var two =
        new Flow(
            buyer.api().post(one.path() + "/versions", Map.of("version", "2.0.0")).expect(201).id(),
            one.parties());
    String rules = two.pathOf(buyer, "booking") + "/constraints";
    String rule = buyer.api().get(rules).list().getFirst().path("id").asString();
    buyer.api().put(rules + "/" + rule, Map.of("expression", "quantity <= 20")).expect(204);

    supplier.node().kill();
    buyer.api().post(two.path() + "/deploy").expect(202);

    Waiting.eventually(
        () ->
            assertThat(two.read(buyer).path("awaiting"))
                .extracting(JsonNode::asString)
                .containsExactly(supplier.address()));
    assertThat(Flow.status(two.read(buyer))).isEqualTo("pending_deployment");
    buyer.api().post("/workflows", Map.of("workflow_id", two.id())).expect(422);

    supplier.node().ensureRunning();

    two.awaitStatus("deployed");
    begunOnOne.execute(supplier, "booking", quantity(15)).expect(422);
    var message = Map.of("id", UUID.randomUUID(), "type", "booking", "payload", quantity(15));
    assertThat(supplier.api().post("/protocol_messages", message).expect(202).text("identifier"))
        .isEqualTo(two.id());

    supplier.api().put(one.path(), Map.of("status", "deprecated")).expect(403);
    buyer.api().put(one.path(), Map.of("status", "deprecated")).expect(204);
    one.awaitStatus("deprecated");
    begunOnOne.execute(supplier, "booking", quantity(5)).expect(201);
    begunOnOne.awaitStatus("completed");
  }
}
