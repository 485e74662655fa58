package org.baseline.system.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.Map;
import org.baseline.localnet.Disk;
import org.baseline.localnet.NatsServer;
import org.baseline.localnet.Workgroup;
import org.baseline.system.support.Flow;
import org.baseline.system.support.Frozen;
import org.baseline.system.support.OnTheSecondNetwork;
import org.baseline.system.support.Party;
import org.baseline.system.support.Step;
import org.baseline.system.support.TestNetwork;
import org.baseline.system.support.Waiting;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The broker comes back empty while both nodes run. Nobody restarts them or repeats a request. */
@Tag("slow")
@OnTheSecondNetwork
class LostInboxIT {
  @Test
  void deploymentAndJoinThatWaitedInTheLostInboxComplete() {
    Flow draft = Flow.draft(Step.counting("order"));
    Party buyer = TestNetwork.buyer();
    Party supplier = TestNetwork.supplier();
    Party newcomer = buyer.newOrganization("Newcomer");
    Workgroup suppliers = TestNetwork.newWorkgroup("Joined late", supplier);
    String token = suppliers.invite(newcomer.member());

    Instant start = Instant.now();
    Frozen.whileFrozen(
        supplier.node(),
        () -> {
          buyer.api().post(draft.path() + "/deploy").expect(202);
          newcomer.api().post("/workgroups", Map.of("token", token)).expect(202);
          awaitOnTheBroker(buyer, "SYNC/workflow", supplier, start);
          awaitOnTheBroker(newcomer, "JOIN/join-request", supplier, start);
          return emptyTheBroker();
        });

    draft.awaitStatus("deployed");
    Waiting.eventually(() -> newcomer.api().get("/workgroups/" + suppliers.id()).expect(200));
    Flow instance = draft.start();
    instance.await(instance.agree(supplier, "order", Flow.quantity(1)), "final");
  }

  private static void awaitOnTheBroker(Party sender, String type, Party recipient, Instant since) {
    String ofTheRoute =
        " where organization_id = ?::uuid and recipient = ? and sent_at > ?::timestamptz";
    Waiting.eventually(
        () -> {
          assertThat(
                  sender.sql(
                      "select type from sent_messages" + ofTheRoute,
                      sender.organizationId(),
                      recipient.address(),
                      since.toString()))
              .contains(type);
          assertThat(
                  sender.sql(
                      "select type from outbox" + ofTheRoute,
                      sender.organizationId(),
                      recipient.address(),
                      since.toString()))
              .isEmpty();
        });
  }

  private static NatsServer emptyTheBroker() {
    NatsServer nats = TestNetwork.nats();
    nats.kill();
    Disk.delete(nats.folder().resolve("data"));
    nats.ensureRunning();
    return nats;
  }
}
