package org.baseline.system.workflow;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.baseline.localnet.Workgroup;
import org.baseline.messaging.formats.Formats;
import org.baseline.platform.Json;
import org.baseline.system.support.CeremonyClient;
import org.baseline.system.support.Flow;
import org.baseline.system.support.OnTheSecondNetwork;
import org.baseline.system.support.Party;
import org.baseline.system.support.Rogue;
import org.baseline.system.support.Step;
import org.baseline.system.support.TestNetwork;
import org.baseline.system.support.Waiting;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** Workflows of format 2, which each member accepts for itself. */
@Tag("slow")
@OnTheSecondNetwork
class MemberRolloutIT {
  private static Party buyer;
  private static Party acme;
  private static Party bolt;
  private static Party cobalt;

  @BeforeAll
  static void gather() {
    buyer = TestNetwork.buyer();
    acme = TestNetwork.supplier();
    bolt = acme.newOrganization("Bolt");
    cobalt = acme.newOrganization("Cobalt");
  }

  @Test
  void neitherARefusalNorSilenceHoldsUpTheOthers() {
    Workgroup workgroup = TestNetwork.newWorkgroup("Rollout", buyer, acme, bolt, cobalt);
    configure(bolt, workgroup, Map.of("deployers", List.of()));
    configure(cobalt, workgroup, Map.of("accept_offers", "manual"));

    Flow workflow = draft(workgroup, buyer).among(buyer, acme).deploy();

    JsonNode refusal =
        Waiting.until(() -> workflow.read(buyer).path("refused"), all -> !all.isEmpty()).path(0);
    assertThat(refusal.path("name").asString()).isEqualTo("Bolt");
    assertThat(refusal.path("reason").asString()).contains("we take no workflows from");
    assertThat(texts(workflow.read(buyer).path("awaiting"))).containsExactly(cobalt.address());
    bolt.api().get(workflow.path()).expect(404);
    String copies = acme.sql("select count(*) from key_part").getFirst();
    String audits = acme.sql("select count(*) from sound_keys").getFirst();

    configure(bolt, workgroup, Map.of());
    buyer.api().post(workflow.path() + "/deploy").expect(202);
    workflow.among(cobalt).awaitStatus("pending_deployment");
    cobalt.api().post(workflow.path() + "/hold/allow").expect(204);

    workflow.among(bolt, cobalt).awaitStatus("deployed");
    Waiting.eventually(() -> assertThat(workflow.read(buyer).path("awaiting")).isEmpty());
    assertThat(workflow.read(buyer).path("refused")).isEmpty();
    assertThat(acme.sql("select count(*) from key_part")).containsExactly(copies);
    assertThat(acme.sql("select count(*) from sound_keys")).containsExactly(audits);
  }

  @Test
  void olderNodeIsOfferedNothingUntilItIsUpgraded() throws Exception {
    Party founder = buyer.newOrganization("Patient Buyer");
    try (var old = new Rogue(founder)) {
      old.chain.state(old.keys, Formats.UNSTATED);
      old.join().workgroup.admit(List.of(bolt.member()));

      Flow workflow = draft(old.workgroup, founder).deploy();
      assertThat(workflow.read(founder).at("/refused/0/reason").asString())
          .contains("does not state circuit format 2");

      old.chain.state(old.keys, Formats.OURS);
      // A join has the founder read the registry at once.
      old.workgroup.admit(List.of(cobalt.member()));
      old.hear("SYNC/workflow-offer", workflow.id());
      assertThat(workflow.read(founder).path("refused")).isEmpty();
    }
  }

  @Test
  void draftThatAllRefuseComesBackWithTheReason() {
    Workgroup workgroup = TestNetwork.newWorkgroup("Unwanted", buyer, bolt);
    configure(bolt, workgroup, Map.of("deployers", List.of()));
    Flow workflow = draft(workgroup, buyer);

    buyer.api().post(workflow.path() + "/deploy").expect(202);

    assertThat(workflow.awaitStatus("draft").read(buyer).path("reason").asString())
        .startsWith("Bolt refused it: we take no workflows");
  }

  @Test
  void membersOfAPrivateRosterLearnOnlyOfTheFounder() {
    Workgroup workgroup = TestNetwork.newWorkgroup("Private", buyer);
    configure(buyer, workgroup, Map.of("roster", "private"));
    workgroup.admit(List.of(bolt.member()));
    Flow workflow = draft(workgroup, buyer).among(buyer, bolt).deploy();

    workgroup.admit(List.of(cobalt.member()));

    workflow.among(cobalt).awaitStatus("deployed");
    assertThat(workflow.read(cobalt).path("setup")).isEqualTo(workflow.read(bolt).path("setup"));
    assertThat(seenBy(buyer, workgroup, workflow)).contains(bolt.address(), cobalt.address());
    assertThat(seenBy(bolt, workgroup, workflow))
        .contains(buyer.address())
        .doesNotContain(cobalt.address(), "Cobalt");
    assertThat(seenBy(cobalt, workgroup, workflow)).doesNotContain(bolt.address(), "Bolt");
    bolt.api().post(draft(workgroup, bolt).path() + "/deploy").expect(403);
    buyer
        .api()
        .post(Flow.draft(workgroup.id(), List.of(buyer), Step.counting("note")).path() + "/deploy")
        .expect(422);
    buyer
        .api()
        .post("/workgroups/" + workgroup.id() + "/ceremonies", Map.of("power", 4))
        .expect(409);
  }

  @Test
  void rosterWithAWorkflowOfFormatOneStaysOpen() {
    Workgroup workgroup = TestNetwork.newWorkgroup("Open", buyer);
    Flow.draft(workgroup.id(), List.of(buyer), Step.counting("note")).deploy();

    buyer
        .api()
        .put("/workgroups/" + workgroup.id(), Map.of("config", Map.of("roster", "private")))
        .expect(409);
  }

  @Test
  void volunteersMakeTheKeysWithoutOneThatIsSilentOrWithdraws() throws Exception {
    Workgroup workgroup;
    try (var silent = new Rogue(buyer).join()) {
      workgroup = silent.workgroup.admit(List.of(bolt.member(), cobalt.member()));
    }
    new CeremonyClient(buyer, workgroup.id()).demandSharedSetup();
    var withdrawing = new CeremonyClient(cobalt, workgroup.id()).demandSharedSetup();
    Flow workflow = draft(workgroup, buyer);

    buyer.api().post(workflow.path() + "/deploy").expect(202);
    String ceremony =
        Waiting.until(() -> workflow.read(buyer).path("ceremony_id"), JsonNode::isString)
            .asString();
    Waiting.eventually(() -> withdrawing.cancel(ceremony).expect(204));

    workflow.among(buyer, bolt, cobalt).awaitStatus("deployed");
    JsonNode setup = workflow.read(cobalt).path("setup");
    assertThat(setup.path("kind").asString()).isEqualTo("shared");
    assertThat(texts(setup.path("contributors"))).containsExactly(buyer.address(), bolt.address());
    new CeremonyClient(bolt, workgroup.id()).await(ceremony, "complete");
  }

  private static Flow draft(Workgroup workgroup, Party author) {
    Flow draft =
        Flow.draft(workgroup.id(), List.of(author), Step.counting("order").rule("quantity > 0"));
    author.sql(
        "update workflow set process = ?::json where id = ?::uuid",
        Json.write(
            Map.of(
                "roles",
                List.of("buyer", "supplier"),
                "players",
                Map.of(),
                "ledger",
                Map.of(),
                "uses",
                Map.of())),
        draft.id());
    author.sql(
        "update workstep set flow = ?::json where workflow_id = ?::uuid",
        Json.write(Map.of("by", List.of("buyer"), "adds", Map.of(), "sets", Map.of())),
        draft.id());
    return draft;
  }

  private static void configure(Party party, Workgroup workgroup, Map<String, Object> config) {
    party.api().put("/workgroups/" + workgroup.id(), Map.of("config", config)).expect(204);
  }

  private static String seenBy(Party party, Workgroup workgroup, Flow workflow) {
    String group = "/workgroups/" + workgroup.id();
    return Stream.of(
            group,
            group + "/analytics",
            group + "/ceremonies",
            "/applications/" + workgroup.id() + "/organizations",
            workflow.path(),
            workflow.path() + "/worksteps",
            workflow.pathOf(party, "order") + "/participants")
        .map(path -> party.api().get(path).expect(200).json().toString())
        .collect(Collectors.joining());
  }

  private static List<String> texts(JsonNode list) {
    return list.valueStream().map(JsonNode::asString).toList();
  }
}
