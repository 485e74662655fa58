package org.baseline.system.chain;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.baseline.localnet.ApiClient;
import org.baseline.system.support.Flow;
import org.baseline.system.support.OnChain;
import org.baseline.system.support.Party;
import org.baseline.system.support.Step;
import org.baseline.system.support.TestNetwork;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

@Tag("slow")
class JsonRpcIT {
  private static Party buyer;
  private static String shield;
  private static final List<JsonNode> STEPS = new ArrayList<>();

  @BeforeAll
  static void anchorThreeSteps() {
    Flow workflow = Flow.draft(Step.counting("reading").repeatable()).deploy();
    buyer = workflow.author();
    shield = workflow.shield();
    Flow instance = workflow.start();
    IntStream.range(0, 3)
        .mapToObj(count -> instance.agree(buyer, "reading", Flow.quantity(count)))
        .toList()
        .forEach(id -> STEPS.add(instance.await(id, "final")));
  }

  @Test
  void commitsAndRootAreThoseOfTheContract() {
    JsonNode commits = buyer.rpc("baseline_getCommits", shield, 0, 10);

    assertThat(commits)
        .extracting(commit -> commit.path("txHash"))
        .containsExactlyElementsOf(STEPS.stream().map(step -> step.path("tx_hash")).toList());
    assertThat(buyer.rpc("baseline_getCommit", shield, 1)).isEqualTo(commits.get(1));
    assertThat(buyer.rpc("baseline_getCommit", shield, 3)).isEmpty();
    assertThat(buyer.rpc("baseline_getRoot", shield).asString())
        .isEqualTo(OnChain.latestRoot(shield));
    assertThat(buyer.rpc("baseline_getTracked")).extracting(JsonNode::asString).contains(shield);
  }

  @Test
  void pathVerifiesItsOwnLeafInBothArities() {
    JsonNode path = buyer.rpc("baseline_getProof", shield, 2);
    String root = OnChain.latestRoot(shield);

    assertThat(path).hasSize(33);
    assertThat(path.get(32).path("hash").asString()).isEqualTo(root);
    assertThat(buyer.rpc("baseline_verify", shield, leaf(2), path).asBoolean()).isTrue();
    assertThat(buyer.rpc("baseline_verify", shield, root, leaf(2), path).asBoolean()).isTrue();
    assertThat(buyer.rpc("baseline_verify", shield, leaf(1), path).asBoolean()).isFalse();
    assertThat(buyer.rpc("baseline_verify", shield, leaf(1), leaf(2), path).asBoolean()).isFalse();
  }

  @Test
  void outsiderReadsAShieldOnlyWhileItTracksIt() {
    Party outsider = buyer.newOrganization("Observer");
    assertThat(errorOf(outsider.api(), "baseline_getRoot", shield)).isEqualTo(-32603);

    assertThat(outsider.rpc("baseline_track", shield).asBoolean()).isTrue();
    assertThat(outsider.rpc("baseline_getRoot", shield).asString())
        .isEqualTo(OnChain.latestRoot(shield));
    assertThat(outsider.rpc("baseline_untrack", shield, true).asBoolean()).isTrue();

    assertThat(errorOf(outsider.api(), "baseline_untrack", shield)).isEqualTo(-32603);
    assertThat(errorOf(buyer.api(), "baseline_untrack", shield)).isEqualTo(-32603);
    assertThat(buyer.rpc("baseline_getCommits", shield, 0, 10)).hasSize(3);
  }

  @Test
  void batchAnswersEachCallThatHasAnId() {
    String batch =
        """
        [{"jsonrpc": "2.0", "id": "a", "method": "eth_chainId"},
         {"jsonrpc": "2.0", "method": "baseline_getTracked"},
         {"jsonrpc": "2.0", "id": 2, "method": "baseline_getRoot", "params": []},
         7]\
        """;
    List<JsonNode> answers = buyer.api().root().post("/jsonrpc", batch).expect(200).list();

    assertThat(answers)
        .extracting(answer -> answer.at("/error/code").asInt(0))
        .containsExactly(0, -32602, -32600);
    assertThat(answers.getFirst().path("result"))
        .isEqualTo(TestNetwork.chain().call("eth_chainId"));
    assertThat(buyer.api().root().post("/jsonrpc", "{").json().at("/error/code").asInt())
        .isEqualTo(-32700);
  }

  @Test
  void onlyReadsAreRelayedAndAnAuditorOnlyReads() {
    assertThat(errorOf(buyer.api(), "eth_sendRawTransaction", "0x00")).isEqualTo(-32601);
    assertThat(errorOf(buyer.api(), "anvil_mine")).isEqualTo(-32601);
    assertThat(errorOf(buyer.as("auditor"), "baseline_track", shield)).isEqualTo(-32003);
    assertThat(errorOf(buyer.as("auditor"), "baseline_getRoot", shield)).isZero();
  }

  private static String leaf(int index) {
    return buyer.rpc("baseline_getCommit", shield, index).path("hash").asString();
  }

  private static int errorOf(ApiClient api, String method, Object... parameters) {
    var call = Map.of("jsonrpc", "2.0", "id", 1, "method", method, "params", List.of(parameters));
    return api.root().post("/jsonrpc", call).expect(200).json().at("/error/code").asInt(0);
  }
}
