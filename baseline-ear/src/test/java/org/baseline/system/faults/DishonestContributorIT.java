package org.baseline.system.faults;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.baseline.system.support.CeremonyClient.addresses;

import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.baseline.platform.Json;
import org.baseline.system.support.CeremonyClient;
import org.baseline.system.support.Flow;
import org.baseline.system.support.Rogue;
import org.baseline.system.support.RogueWorkflow;
import org.baseline.system.support.Step;
import org.baseline.system.support.TestNetwork;
import org.baseline.system.support.Waiting;
import org.baseline.zk.ceremony.Contributor;
import org.baseline.zk.ceremony.PhaseOne;
import org.baseline.zk.ceremony.Transcript;
import org.bouncycastle.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.web3j.crypto.Sign;
import org.web3j.utils.Numeric;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** The test plays a member that cheats in the set-up, or goes silent. */
@Tag("slow")
class DishonestContributorIT {
  private static final int POWER = 4;

  private static Rogue rogue;
  private static CeremonyClient client;
  private static String purpose;

  @BeforeAll
  static void join() throws Exception {
    rogue = new Rogue(TestNetwork.buyer()).join();
    client = new CeremonyClient(rogue.honest, rogue.workgroup.id()).demandSharedSetup();
    purpose = "phase 1 of workgroup " + client.workgroupId();
  }

  @AfterAll
  static void leave() {
    rogue.close();
  }

  @Test
  void contributionThatSkipsTheLeadersIsRefused() {
    String id = client.begin(POWER);
    awaitTurn(id);

    answer(id, blank().contribute(as(rogue), Rogue.RANDOM));

    assertThat(client.awaitFailure(id))
        .contains("what Rogue sent was refused", "the transcript that it was given");
    rogue.hear("SYNC/ceremony-halt", id);
  }

  @Test
  void powersWhoseSecretsTheContributorKnowsAreRefused() {
    String id = client.begin(POWER);
    PhaseOne own = blank().contribute(as(rogue), Rogue.RANDOM);
    PhaseOne continued =
        new PhaseOne(awaitTurn(id), own.powers()).contribute(as(rogue), Rogue.RANDOM);

    answer(id, continued);

    assertThat(client.awaitFailure(id))
        .contains("what Rogue sent was refused", "not that of the last contribution");
  }

  @Test
  void leaderCannotContributeInAnothersName() {
    UUID id = UUID.randomUUID();
    var plan = Map.of("workgroup_id", client.workgroupId(), "roster_version", 2, "power", POWER);

    rogue.send(
        "SYNC/ceremony", Map.of("ceremony_id", id, "plan", plan, "stage", stage(rogue, forged())));

    assertThat(client.awaitFailure(id.toString()))
        .contains(rogue.honest.address() + " does not bear its signature");
  }

  @Test
  void whatALeaderHasUsMakeCountsTowardsItsQuota() throws Exception {
    // This ceremony succeeds, and would serve the other tests' workgroup from then on.
    try (Rogue leader = new Rogue(rogue.honest).join()) {
      UUID id = UUID.randomUUID();
      String workgroupId = leader.workgroup.id();
      var plan = Map.of("workgroup_id", workgroupId, "roster_version", 2, "power", POWER);
      PhaseOne first =
          PhaseOne.blank("phase 1 of workgroup " + workgroupId, 1 << POWER)
              .contribute(as(leader), Rogue.RANDOM);

      leader.send(
          "SYNC/ceremony", Map.of("ceremony_id", id, "plan", plan, "stage", stage(leader, first)));

      String made = leader.hear("SYNC/ceremony-contribution", id).at("/stage/powers").asString();
      assertThat(leader.honest.sql("select account from artifacts where hash = ?", made))
          .containsExactly(leader.keys.address().hex());
    }
  }

  @Test
  void malformedTranscriptFailsTheCeremonyAndLeavesItReadable() {
    UUID id = UUID.randomUUID();
    var plan = Map.of("workgroup_id", client.workgroupId(), "roster_version", 2, "power", POWER);
    var transcripts = Map.of("phase_one", "AAAA", "phase_two", encoded(forged()));
    var stage = Map.of("transcripts", transcripts, "powers", "", "proving_keys", List.of());

    rogue.send("SYNC/ceremony", Map.of("ceremony_id", id, "plan", plan, "stage", stage));

    assertThat(client.awaitFailure(id.toString())).startsWith("bad transcript");
  }

  @Test
  void offerIsRefusedUnlessEveryMemberTrulyContributed() {
    var workflow = new RogueWorkflow(rogue, RogueWorkflow.RULE);
    PhaseOne alone = blank().contribute(as(rogue), Rogue.RANDOM);

    assertThat(refusalOf(workflow, null)).contains("we accept only a shared set-up");
    assertThat(refusalOf(workflow, alone)).contains("not made by exactly the workgroup's members");
    assertThat(refusalOf(workflow, forged())).contains("does not bear its signature");
  }

  @Test
  void deploymentShowsWhoIsAwaitedAndReturnsToDraftIfCancelled() {
    Flow workflow = Flow.draft(client.workgroupId(), List.of(rogue.honest), Step.counting("order"));
    rogue.honest.api().post(workflow.path() + "/deploy").expect(202);
    String keys =
        Waiting.until(() -> workflow.read(rogue.honest).path("ceremony_id"), JsonNode::isString)
            .asString();
    String powers =
        client.list().stream()
            .filter(each -> Flow.status(each).equals("running") && each.path("phase").asInt() == 1)
            .findFirst()
            .orElseThrow()
            .path("id")
            .asString();
    awaitTurn(powers);
    assertThat(addresses(client.read(powers), "contributors"))
        .containsExactly(rogue.honest.address());
    assertThat(addresses(client.read(powers), "awaiting"))
        .containsExactly(rogue.keys.address().hex());

    client.cancel(powers).expect(204);

    assertThat(client.awaitFailure(keys)).isEqualTo("phase 1 failed: an admin cancelled it");
    assertThat(workflow.awaitStatus("draft").read(rogue.honest).path("reason").asString())
        .contains("an admin cancelled it");
    assertThat(client.cancel(powers).body()).contains("only a running ceremony");
  }

  @Test
  void removingASilentMemberEndsTheCeremonyThatWaitsForIt() throws Exception {
    try (Rogue silent = new Rogue(rogue.honest).join()) {
      var own = new CeremonyClient(silent.honest, silent.workgroup.id());
      String id = own.begin(POWER);

      silent
          .honest
          .api()
          .delete("/applications/" + own.workgroupId() + "/organizations/" + silent.keys.address())
          .expect(204);

      assertThat(own.awaitFailure(id)).isEqualTo("Rogue has left the workgroup");
    }
  }

  private static Transcript awaitTurn(String id) {
    JsonNode text =
        Waiting.until(
                () ->
                    rogue.mailbox.received("SYNC/ceremony", id).stream()
                        .map(each -> each.at("/stage/transcripts/phase_one"))
                        .filter(JsonNode::isString)
                        .findFirst(),
                Optional::isPresent)
            .orElseThrow();
    return Transcript.fromBytes(Base64.getDecoder().decode(text.asString()));
  }

  private static void answer(String id, PhaseOne phase) {
    rogue.send(
        "SYNC/ceremony-contribution", Map.of("ceremony_id", id, "stage", stage(rogue, phase)));
  }

  /** Offers the keys that the rogue made alone, with this history for both phases. */
  private static String refusalOf(RogueWorkflow workflow, @Nullable PhaseOne history) {
    UUID id = UUID.randomUUID();
    ObjectNode offer = Json.MAPPER.valueToTree(workflow.offerMessage(id, workflow.contracts));
    if (history != null) {
      offer
          .withObject("/keys/transcripts")
          .put("phase_one", encoded(history))
          .put("phase_two", encoded(history));
    }
    rogue.send("SYNC/workflow", offer);
    return rogue.hear("SYNC/workflow-verdict", id).path("refusal").asString();
  }

  private static Map<String, Object> stage(Rogue sender, PhaseOne phase) {
    return Map.of(
        "transcripts", Map.of("phase_one", encoded(phase)),
        "powers", sender.mailbox.sendArtifact(sender.target, phase.powers().toBytes()),
        "proving_keys", List.of());
  }

  private static String encoded(PhaseOne phase) {
    return Base64.getEncoder().encodeToString(phase.transcript().toBytes());
  }

  private static PhaseOne blank() {
    return PhaseOne.blank(purpose, 1 << POWER);
  }

  private static PhaseOne forged() {
    var impostor = new Contributor(rogue.honest.address(), as(rogue).signer());
    return blank().contribute(as(rogue), Rogue.RANDOM).contribute(impostor, Rogue.RANDOM);
  }

  private static Contributor as(Rogue member) {
    return new Contributor(
        member.keys.address().hex(),
        hash -> {
          Sign.SignatureData parts =
              Sign.signPrefixedMessage(
                  ("Baseline set-up transcript " + hash).getBytes(UTF_8), member.keys.identity());
          return Numeric.toHexString(Arrays.concatenate(parts.getR(), parts.getS(), parts.getV()));
        });
  }
}
