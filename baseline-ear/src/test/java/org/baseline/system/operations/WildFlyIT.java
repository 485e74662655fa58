package org.baseline.system.operations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.baseline.system.support.Flow.quantity;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.baseline.localnet.Member;
import org.baseline.localnet.Node;
import org.baseline.system.support.ApiRoute;
import org.baseline.system.support.Flow;
import org.baseline.system.support.OnChain;
import org.baseline.system.support.Party;
import org.baseline.system.support.Step;
import org.baseline.system.support.TestNetwork;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The same EAR on a full server, as the counterparty of a node on Payara Micro. */
@Tag("slow")
class WildFlyIT {
  @AutoClose("kill")
  private static Node node;

  private static Party onWildFly;

  @BeforeAll
  static void deployTheEar() throws IOException {
    node = TestNetwork.provision("wildfly").on(WildFly.unpacked());
    node.ensureRunning();
    onWildFly = new Party(node, Member.enrol(node));
  }

  @Test
  void deploysProvesCountersignsAndAnchors() {
    Party onPayara = TestNetwork.buyer();
    String workgroupId = TestNetwork.newWorkgroup("Two servers", onPayara, onWildFly).id();
    Step invoice = Step.counting("invoice").rule("quantity <= steps.order.quantity");
    Flow workflow =
        Flow.draft(workgroupId, List.of(onWildFly, onPayara), Step.counting("order"), invoice)
            .deploy();
    Flow instance = workflow.start();

    instance.agree(onPayara, "order", quantity(5));
    instance.execute(onWildFly, "invoice", quantity(6)).expect(422);
    instance.agree(onWildFly, "invoice", quantity(5));

    instance.awaitStatus("completed");
    assertThat(onWildFly.rpc("baseline_getRoot", workflow.shield()).asString())
        .isEqualTo(OnChain.latestRoot(workflow.shield()));
  }

  @Test
  void guardsAndDescribesItsRoutesAlike() {
    assertThat(onWildFly.anonymous().get("/workflows").expect(401).text("code"))
        .isEqualTo("unauthenticated");
    onWildFly.as("auditor").post("/vaults", Map.of("name", "Mine")).expect(403);
    assertThat(onWildFly.api().post("/workflows", "{\"name\": []}").expect(422).body())
        .contains("name");
    assertThat(onWildFly.api().get("/workflows/x").expect(422).body()).contains("id");
    assertThat(ApiRoute.allOf(onWildFly).toString())
        .isEqualTo(ApiRoute.allOf(TestNetwork.buyer()).toString());
  }
}
