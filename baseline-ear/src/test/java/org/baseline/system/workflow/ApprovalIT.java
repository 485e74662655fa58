package org.baseline.system.workflow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.baseline.system.support.Flow.quantity;

import java.util.Map;
import org.baseline.system.support.Flow;
import org.baseline.system.support.Party;
import org.baseline.system.support.Step;
import org.baseline.system.support.TestNetwork;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Steps that wait for a person, or that a finality requirement keeps off the chain. */
@Tag("slow")
class ApprovalIT {
  private static Flow workflow;
  private static Party buyer;
  private static Party supplier;

  @BeforeAll
  static void deploy() {
    workflow =
        Flow.draft(
                Step.counting("request").approvedByHand(),
                Step.counting("inspection").repeatable().finalityRule("quantity >= 10"))
            .deploy();
    buyer = TestNetwork.buyer();
    supplier = TestNetwork.supplier();
  }

  @Test
  void proposalWaitsUntilTheCounterpartyApproves() {
    Flow instance = workflow.start();
    String id = propose(instance);
    String path = instance.path() + "/executions/" + id;

    assertThat(instance.execution(supplier, id).path("awaits_approval").asBoolean()).isTrue();
    assertThat(instance.execution(buyer, id).path("signed_by")).isEmpty();
    assertThat(openApprovals()).isPositive();
    instance.execute(supplier, "request", quantity(2)).expect(409);
    buyer.api().post(path + "/approve").expect(400);
    supplier.as("auditor").post(path + "/approve").expect(403);

    supplier.api().post(path + "/approve").expect(200);

    assertThat(instance.await(id, "final").path("signed_by")).hasSize(2);
    supplier.api().post(path + "/reject").expect(400);
  }

  @Test
  void rejectionReachesTheProposerWithItsReasonAndTheStepCanBeTriedAgain() {
    Flow instance = workflow.start();
    String id = propose(instance);

    supplier
        .api()
        .post(instance.path() + "/executions/" + id + "/reject", Map.of("reason", "<b>too few</b>"))
        .expect(200);

    instance.await(id, "rejected");
    assertThat(instance.execution(buyer, id).path("reason").asString())
        .endsWith("rejected it: <b>too few</b>");
    approveRequest(instance);
    assertThat(instance.executions(supplier))
        .extracting(Flow::status)
        .containsExactly("rejected", "final");
  }

  @Test
  void proposerCanWithdrawWhatIsNotYetAgreed() {
    Flow instance = workflow.start();
    String id = propose(instance);

    buyer.api().post(instance.path() + "/executions/" + id + "/reject").expect(200);

    assertThat(instance.await(id, "rejected").path("reason").asString()).contains("withdrew");
    supplier.api().post(instance.path() + "/executions/" + id + "/approve").expect(400);
  }

  @Test
  void brokenFinalityRequirementHoldsBackAnchoringUntilALaterRecordMeetsIt() {
    Flow instance = workflow.start();
    approveRequest(instance);

    String held = instance.agree(supplier, "inspection", quantity(9));

    Flow bystander = workflow.start();
    approveRequest(bystander);
    assertThat(instance.await(held, "agreed").path("reason").asString())
        .contains("held back", "quantity >= 10");

    instance.await(instance.agree(buyer, "inspection", quantity(10)), "final");

    assertThat(instance.await(held, "final").path("reason").isNull()).isTrue();
  }

  private static String propose(Flow instance) {
    String id = instance.execute(buyer, "request", quantity(1)).expect(201).id();
    instance.await(id, "proposed");
    return id;
  }

  private static void approveRequest(Flow instance) {
    String id = propose(instance);
    supplier.api().post(instance.path() + "/executions/" + id + "/approve").expect(200);
    instance.await(id, "final");
  }

  private static int openApprovals() {
    return supplier
        .api()
        .get("/workgroups/" + TestNetwork.workgroupId() + "/analytics")
        .expect(200)
        .json()
        .path("participants")
        .path("action_items_count")
        .asInt();
  }
}
