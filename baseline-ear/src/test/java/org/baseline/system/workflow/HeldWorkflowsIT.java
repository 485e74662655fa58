package org.baseline.system.workflow;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.baseline.system.support.EntityClient;
import org.baseline.system.support.Erp;
import org.baseline.system.support.Flow;
import org.baseline.system.support.Party;
import org.baseline.system.support.Step;
import org.baseline.system.support.TestNetwork;
import org.baseline.system.support.Waiting;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** A supplier deploys workflows that the buyer's admin has not asked for. */
@Tag("slow")
class HeldWorkflowsIT {
  private final Party buyer = TestNetwork.buyer().newOrganization("Buyer");
  private final Party supplier = buyer.newOrganization("Supplier");
  private final String workgroupId = TestNetwork.newWorkgroup("Billing", buyer, supplier).id();

  @AutoClose private final Erp erp = new Erp();

  @Test
  void twinWithNoRulesReachesNothingUntilAllowedAndThenLosesNothing() {
    Flow strict =
        Flow.draft(
                workgroupId,
                List.of(buyer, supplier),
                Step.counting("invoice").rule("quantity < 10"))
            .deploy();
    erp.connect(buyer, workgroupId);
    Flow twin = suppliersDraft().deploy();
    Flow smuggled = twin.start();
    smuggled.agree(supplier, "invoice", Flow.quantity(900));
    var books = new EntityClient(buyer.api());
    books.bind("invoice", strict.step(buyer, "invoice")).expect(200);
    smuggled.await(smuggled.agree(supplier, "invoice", Flow.quantity(901)), "final");

    assertThat(books.list()).isEmpty();
    assertThat(erp.callsFor(smuggled)).isEmpty();
    assertThat(workflowThatANewInvoiceStarts()).isEqualTo(strict.id());
    JsonNode held = awaitHeld(twin);
    assertThat(held.path("held_records").asInt()).isEqualTo(2);
    assertThat(held.path("reason").asString())
        .isEqualTo("it would take over the type invoice from Test 1.0.0, which Buyer deployed");

    buyer.as("operator").post(twin.path() + "/hold/allow").expect(403);
    buyer.api().post(twin.path() + "/hold/refuse").expect(400);
    buyer.api().post(twin.path() + "/hold/allow").expect(204);
    buyer.api().post(twin.path() + "/hold/allow").expect(204);
    smuggled.agree(supplier, "invoice", Flow.quantity(902));

    Waiting.eventually(() -> assertThat(erp.taken(smuggled)).containsExactly(900, 901, 902));
    assertThat(erp.callsFor(smuggled).getFirst().data().path("workstep_id"))
        .isEqualTo(smuggled.step(buyer, "invoice").path("id"));
    assertThat(books.history(smuggled.id()))
        .hasSize(3)
        .first()
        .extracting(record -> record.at("/baseline/Status").asString())
        .isEqualTo("final");
    assertThat(workflowThatANewInvoiceStarts()).isEqualTo(twin.id());
    assertThat(held()).isEmpty();

    buyer.api().post(twin.path() + "/hold").expect(204);
    assertThat(workflowThatANewInvoiceStarts()).isEqualTo(strict.id());
  }

  @Test
  void adminWhoDemandsItAnswersEachOffer() {
    String workgroup = "/workgroups/" + workgroupId;
    var byHand = Map.of("config", Map.of("accept_offers", "manual"));
    buyer.api().put(workgroup, Map.of("config", Map.of("accept_offers", "Manual"))).expect(422);
    buyer.api().put(workgroup, byHand).expect(204);
    buyer.as("operator").put(workgroup, Map.of("config", Map.of())).expect(403);
    Flow offered = suppliersDraft();

    supplier.api().post(offered.path() + "/deploy").expect(202);
    assertThat(awaitHeld(offered).path("deployed").asBoolean()).isFalse();
    buyer.api().post(offered.path() + "/hold/refuse").expect(204);
    assertThat(
            offered.among(supplier).awaitStatus("draft").read(supplier).path("reason").asString())
        .isEqualTo("Buyer refused it: an admin declined it");
    assertThat(held()).isEmpty();

    supplier.api().post(offered.path() + "/deploy").expect(202);
    awaitHeld(offered);
    assertThat(offered.read(supplier).path("awaiting").toString()).contains(buyer.address());
    buyer.api().post(offered.path() + "/hold/allow").expect(204);
    offered.awaitStatus("deployed");
    assertThat(workflowThatANewInvoiceStarts()).isEqualTo(offered.id());
  }

  private Flow suppliersDraft() {
    return Flow.draft(workgroupId, List.of(supplier, buyer), Step.counting("invoice").repeatable());
  }

  private String workflowThatANewInvoiceStarts() {
    var message = Map.of("id", UUID.randomUUID(), "type", "invoice", "payload", Flow.quantity(1));
    return buyer.api().post("/protocol_messages", message).expect(202).text("identifier");
  }

  private List<JsonNode> held() {
    return buyer.api().get("/held-workflows").expect(200).list();
  }

  private JsonNode awaitHeld(Flow workflow) {
    List<JsonNode> held = Waiting.until(this::held, all -> !all.isEmpty());
    assertThat(held)
        .extracting(each -> each.path("workflow_id").asString())
        .containsExactly(workflow.id());
    return held.getFirst();
  }
}
