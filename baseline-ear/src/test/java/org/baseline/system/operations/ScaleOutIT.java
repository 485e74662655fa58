package org.baseline.system.operations;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.baseline.localnet.Member;
import org.baseline.localnet.NatsCluster;
import org.baseline.localnet.Node;
import org.baseline.localnet.Reply;
import org.baseline.system.support.Flow;
import org.baseline.system.support.Metrics;
import org.baseline.system.support.OnChain;
import org.baseline.system.support.OnTheSecondNetwork;
import org.baseline.system.support.Party;
import org.baseline.system.support.Step;
import org.baseline.system.support.TestNetwork;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** One organization with two instances on one database and a JetStream cluster of three. */
@Tag("slow")
@OnTheSecondNetwork
class ScaleOutIT {
  private static final int RECORDS = 16;

  @AutoClose private static NatsCluster cluster;

  @AutoClose("kill")
  private static Node one;

  @AutoClose("kill")
  private static Node two;

  private static Party atOne;
  private static Party atTwo;
  private static Flow workflow;

  @BeforeAll
  static void startTwoInstances() {
    cluster = NatsCluster.start(3);
    var clustered = Map.of("BASELINE_NATS_URL", cluster.url(), "BASELINE_NATS_REPLICAS", "3");
    one = TestNetwork.provision("one").with(clustered);
    two = TestNetwork.provision("two").with(one.settings());
    // Both at once, so that they race to migrate the database and to make the first admin.
    two.launch();
    atOne = TestNetwork.extraNode("one", clustered);
    two.ensureRunning();
    atTwo = new Party(two, Member.enrol(two));
    Party buyer = TestNetwork.buyer();
    String workgroupId = TestNetwork.newWorkgroup("Scaled", atOne, buyer).id();
    workflow = Flow.draft(workgroupId, List.of(atOne, buyer), Step.counting("parcel")).deploy();
  }

  @Test
  void instancesShareTheProvingAndGoOnWhenOneOfThemOrANatsServerIsKilled() {
    assertThat(atTwo.address()).isEqualTo(atOne.address());
    awaitFinal(submit(atOne));
    assertThat(List.of(proofsBy(one), proofsBy(two))).allMatch(count -> count > 0);

    List<Reply> underWay = submit(atTwo);
    cluster.servers().getFirst().kill();
    awaitFinal(underWay);

    underWay = submit(atOne);
    one.kill();
    awaitFinal(underWay);

    String payer =
        org.web3j.crypto.Credentials.create(one.setting("BASELINE_CHAIN_GAS_KEY")).getAddress();
    long used =
        Long.decode(
            TestNetwork.chain().call("eth_getTransactionCount", payer, "latest").asString());
    assertThat(
            atTwo.sql(
                "select nonce from chain_transactions where sender = ? order by nonce", payer))
        .containsExactlyElementsOf(LongStream.range(0, used).mapToObj(Long::toString).toList());
    assertThat(atTwo.rpc("baseline_getCommits", shield(), 0, 1000)).hasSize(3 * RECORDS);
    assertThat(atTwo.rpc("baseline_getRoot", shield()).asString())
        .isEqualTo(OnChain.latestRoot(shield()));
  }

  private static List<Reply> submit(Party instance) {
    return IntStream.range(0, RECORDS)
        .mapToObj(
            i -> Map.of("id", UUID.randomUUID(), "type", "parcel", "payload", Flow.quantity(i)))
        .map(message -> instance.api().post("/protocol_messages", message).expect(202))
        .toList();
  }

  private static void awaitFinal(List<Reply> accepted) {
    for (Reply reply : accepted) {
      new Flow(reply.text("baseline_id"), List.of(atTwo, TestNetwork.buyer()))
          .await(reply.text("execution_id"), "final");
    }
  }

  private static String shield() {
    return workflow.among(atTwo).shield();
  }

  private static double proofsBy(Node instance) {
    return Metrics.of(instance).value("baseline_proving_seconds_count");
  }
}
