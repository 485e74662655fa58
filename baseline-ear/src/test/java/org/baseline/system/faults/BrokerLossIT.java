package org.baseline.system.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.baseline.localnet.Disk;
import org.baseline.localnet.NatsServer;
import org.baseline.system.support.Flow;
import org.baseline.system.support.Frozen;
import org.baseline.system.support.Metrics;
import org.baseline.system.support.OnTheSecondNetwork;
import org.baseline.system.support.Party;
import org.baseline.system.support.Step;
import org.baseline.system.support.TestNetwork;
import org.baseline.system.support.Waiting;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** The broker loses its disk while one message of each kind waits on it. */
@Tag("slow")
@OnTheSecondNetwork
class BrokerLossIT {
  @Test
  void waitingProposalCountersignatureAndAgreementAllArriveWithNoOnesHelp() {
    // The step stays off the chain, which would otherwise tell the supplier of the agreement.
    Flow workflow =
        Flow.draft(Step.counting("request").approvedByHand().offChain(), Step.counting("close"))
            .deploy();
    Party buyer = TestNetwork.buyer();
    Party supplier = TestNetwork.supplier();
    Flow lostProposal = workflow.start();
    Flow lostSignature = workflow.start();
    Flow lostAgreement = workflow.start();
    String signed = propose(lostSignature, supplier);
    String agreed = propose(lostAgreement, buyer);
    lostSignature.await(signed, "proposed");
    lostAgreement.await(agreed, "proposed");

    Frozen.whileFrozen(
        buyer.node(),
        () -> {
          approve(lostAgreement, supplier, agreed);
          awaitAllOnTheBroker(supplier);
          supplier.node().stop();
          return supplier;
        });
    lostAgreement.among(buyer).await(agreed, "agreed");
    approve(lostSignature, buyer, signed);
    String proposed = propose(lostProposal, buyer);
    awaitAllOnTheBroker(buyer);
    NatsServer nats = TestNetwork.nats();
    nats.stop();
    Disk.delete(nats.folder().resolve("data"));
    nats.ensureRunning();

    assertThat(lostProposal.execution(buyer, proposed).path("waiting_for").valueStream())
        .map(JsonNode::asString)
        .containsExactly(supplier.address());
    Waiting.until(
        () -> Metrics.of(buyer.node()).value("baseline_proposal_age_seconds"), age -> age > 0);
    supplier.node().ensureRunning();

    lostAgreement.await(agreed, "agreed");
    lostSignature.await(signed, "agreed");
    lostProposal.await(proposed, "proposed");
    approve(lostProposal, supplier, proposed);
    assertThat(lostProposal.await(proposed, "agreed").path("waiting_for")).isEmpty();
  }

  private static String propose(Flow instance, Party proposer) {
    return instance.execute(proposer, "request", Flow.quantity(1)).expect(201).id();
  }

  private static void approve(Flow instance, Party party, String executionId) {
    party.api().post(instance.path() + "/executions/" + executionId + "/approve").expect(200);
  }

  private static void awaitAllOnTheBroker(Party sender) {
    String waiting =
        "select id from outbox where organization_id = ?::uuid and type like 'BLINE/%'";
    Waiting.until(() -> sender.sql(waiting, sender.organizationId()), List::isEmpty);
  }
}
