package org.baseline.system.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.security.NoSuchAlgorithmException;
import java.security.SecureRandom;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.baseline.chain.contracts.OneTimeSigners;
import org.baseline.chain.contracts.SignedStep;
import org.baseline.chain.contracts.StepWords;
import org.baseline.chain.contracts.Transition;
import org.baseline.localnet.Reply;
import org.baseline.platform.Json;
import org.baseline.system.support.EntityClient;
import org.baseline.system.support.Flow;
import org.baseline.system.support.Importing;
import org.baseline.system.support.Party;
import org.baseline.system.support.Rogue;
import org.baseline.system.support.RogueWorkflow;
import org.baseline.system.support.RogueWorkflow.Bid;
import org.baseline.system.support.Step;
import org.baseline.system.support.TestNetwork;
import org.baseline.system.support.Waiting;
import org.baseline.zk.curve.G1;
import org.baseline.zk.curve.Point;
import org.baseline.zk.field.Fr;
import org.baseline.zk.field.FrVector;
import org.baseline.zk.groth16.Proof;
import org.baseline.zk.groth16.VerifyingKey;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** A counterparty whose every message is valid, and means something other than it seems to. */
@Tag("slow")
class DeceptionIT {
  private static final byte[] KEPT_SEED =
      UUID.randomUUID().toString().getBytes(StandardCharsets.UTF_8);
  private static final Consumer<ObjectNode> AS_IT_IS = _ -> {};

  private static Party honest;
  private static Rogue rogue;
  private static RogueWorkflow keyedByQuantity;
  private static RogueWorkflow approvedByHand;
  private static Flow elsewhere;

  @BeforeAll
  static void rogueJoinsAndDeploys() throws Exception {
    honest = TestNetwork.buyer().newOrganization("Wary");
    rogue = new Rogue(honest).join();
    keyedByQuantity = new RogueWorkflow(rogue, RogueWorkflow.RULE, keptSecrets());
    deploy(
        keyedByQuantity,
        offer ->
            offer
                .withObject("/definition/mappings/0/content/models/0")
                .put("primary_key", "quantity"));
    approvedByHand = new RogueWorkflow(rogue, RogueWorkflow.RULE);
    deploy(
        approvedByHand,
        offer -> offer.withObject("/definition/steps/0/metadata").put("approval", "manual"));
    var order =
        new Step(
            "order", "[{\"name\": \"number\", \"type\": \"string\", \"is_primary_key\": true}]");
    elsewhere =
        Flow.draft(
                TestNetwork.newWorkgroup("Elsewhere", honest).id(),
                List.of(honest),
                order.offChain(),
                Step.counting("claim"))
            .deploy();
  }

  @AfterAll
  static void leave() {
    rogue.close();
  }

  @ParameterizedTest
  @ValueSource(strings = {"5", "5.0"})
  void recordIsFiledUnderItsOwnKeyWhateverItsProposerCallsIt(String key) {
    Bid bid = keyedByQuantity.bid(5);
    bid.message.withObject("/disclosure").put("business_id", "7");
    bid.message.withObject("/disclosure/record").set("quantity", Json.tree(key));

    bid.propose().countersignature();

    assertThat(bid.await("proposed").path("business_id").asString()).isEqualTo("5");
  }

  @Test
  void ourOwnEntitiesGoByTheKeyTooSoThatAllNodesAgree() {
    var client = new EntityClient(honest.api());
    order("ERP-1", "PO-1");
    String step = elsewhere.step(honest, "order").path("id").asString();
    client
        .post("/entitytypes", "{'ID':'orders','Name':'Orders','Workstep.ID':'%s'}", step)
        .expect(200);
    order("ERP-2", "PO-2");

    assertThat(client.list())
        .extracting(entity -> entity.at("/Bruce/Baseline/RecordID").asString())
        .contains("PO-1", "PO-2")
        .doesNotContain("ERP-1", "ERP-2");
  }

  @Test
  void partnerThatUsesAnIdFromAnotherWorkgroupIsNotSentItsRecords() {
    String ours = order("3", "3");
    Bid squatter = keyedByQuantity.bid(3);
    squatter.message.withObject("/disclosure").put("business_id", "3");
    squatter.propose().countersignature();
    var claim =
        new HashMap<String, Object>(
            Map.of("id", "3", "type", "claim", "payload", Flow.quantity(3)));

    assertThat(
            EntityClient.faultyFields(honest.api().post("/protocol_messages", claim).expect(422)))
        .containsExactly("workgroup_id");

    claim.put("workgroup_id", elsewhere.read(honest).path("workgroup_id"));
    assertThat(honest.api().post("/protocol_messages", claim).expect(202).text("baseline_id"))
        .isEqualTo(ours);
  }

  @Test
  void recordCannotBeSwappedBetweenItsReadingAndItsApproval() {
    Bid shown = approvedByHand.bid(1).propose();
    shown.await("proposed");

    assertThat(Flow.status(retry(shown, shown.rival(1), 2))).isEqualTo("proposed");
    assertThat(retry(shown, shown.rival(10), 3).path("reason").asString(""))
        .contains("changed after it was put up for approval");
    assertThat(Flow.status(retry(shown, shown.rival(10), 4))).isEqualTo("rejected");

    honest
        .api()
        .post(shown.instance.path() + "/executions/" + shown.executionId + "/approve")
        .expect(400);
    assertThat(shown.isCountersigned()).isFalse();
  }

  @Test
  void twinThatAsksForNoApprovalCannotShareTheShieldOfAWorkflowThatDoes() {
    String twin = UUID.randomUUID().toString();

    JsonNode verdict =
        offer(
            rogue,
            approvedByHand,
            offer ->
                offer
                    .withObject("/definition")
                    .put("workflow_id", twin)
                    .put("initial_workflow_id", twin));

    assertThat(verdict.path("refusal").asString("")).contains("those of another workflow");
    honest.api().get("/workflows/" + twin).expect(404);
  }

  @Test
  void leafPlantedWithAForgedProofDoesNotMakeAStepFinal() throws Exception {
    Bid bid = agreed(keyedByQuantity.bid(8));
    Transition real = bid.transition;
    Fr alone = OneTimeSigners.digest(List.of(rogue.keys.address()));
    var planted = new Transition(real.chainId(), real.shield(), 0, Fr.ZERO, real.next(), alone);

    anchor(
        new SignedStep(planted, forge(planted), List.of(planted.sign(rogue.keys.identity())))
            .words());

    Bid bystander = agreed(keyedByQuantity.bid(9));
    anchor(bystander.signedBy(bystander.ownSignature(), bystander.countersignature()));
    bystander.await("final");
    assertThat(Flow.status(bid.instance.execution(honest, bid.executionId.toString())))
        .isEqualTo("agreed");
  }

  @Test
  void deprecatedWorkflowTakesNoNewInstanceOnceAllCouldHaveHeard() {
    var retired = new RogueWorkflow(rogue, RogueWorkflow.RULE);
    deploy(retired, AS_IT_IS);
    honest.api().put("/workflows/" + retired.id, Map.of("status", "deprecated")).expect(204);
    retired.bid(1).propose().countersignature();
    honest.sql(
        "update workflow set updated_at = now() - interval '2 hours' where id = ?", retired.id);

    assertThat(retired.bid(1).propose().await("proposed", "rejected").path("reason").asString(""))
        .contains("deprecated before this instance was opened");
  }

  @Test
  void organizationCanNameTheOnlyMembersWhoseRulesItWillSignUnder() throws Exception {
    try (var member = new Rogue(honest).join()) {
      String workgroup = "/workgroups/" + member.workgroup.id();
      var workflow = new RogueWorkflow(member, RogueWorkflow.RULE);
      for (Object unfit : List.of(member.keys.address(), List.of("Rogue"), List.of(7))) {
        Reply refusal = honest.api().put(workgroup, deployers(unfit)).expect(422);
        assertThat(EntityClient.faultyFields(refusal)).containsExactly("config.deployers");
      }

      honest.api().put(workgroup, deployers(List.of())).expect(204);
      assertThat(offer(member, workflow, AS_IT_IS).path("refusal").asString(""))
          .isEqualTo("we take no workflows from Rogue");

      honest.api().put(workgroup, deployers(List.of(member.keys.address()))).expect(204);
      offer(member, workflow, AS_IT_IS);
      assertThat(settled(workflow)).isEqualTo("deployed");
    }
  }

  @Test
  void barredDeployerCannotReachALateMemberThroughTheFounder() throws Exception {
    try (var barred = new Rogue(honest).join()) {
      Party late = honest.newOrganization("Late");
      barred.workgroup.admit(List.of(late.member()));
      late.api()
          .put("/workgroups/" + barred.workgroup.id(), deployers(List.of(honest.address())))
          .expect(204);
      var workflow = new RogueWorkflow(barred, RogueWorkflow.RULE);

      // It names the roster from before the late member, so the founder passes it on.
      offer(barred, workflow, AS_IT_IS);

      Waiting.until(
          () ->
              late.sql(
                  "select id from deployment where organization_id = ?::uuid",
                  late.organizationId()),
          deployments -> !deployments.isEmpty());
      late.api().get("/workflows/" + workflow.id).expect(404);
    }
  }

  @Test
  void importIsNotShapedByTheModelOfAnotherWorkgroup() {
    ObjectNode request = Importing.into("", "*quantity").put("Workstep", "claim");
    request.remove("EntityType.ID");

    Reply refusal = new Importing(honest.api()).start(request, "claims.csv", "quantity\n1");

    assertThat(EntityClient.faultyFields(refusal.expect(422))).containsExactly("Workflow.ID");
  }

  @Test
  void membersMustHaveBeenOfferedTheSameTerms() throws Exception {
    try (var deployer = new Rogue(honest).join();
        var third = thirdMemberBeside(deployer)) {
      var workflow = new RogueWorkflow(deployer, RogueWorkflow.RULE);
      JsonNode verdict = offer(deployer, workflow, offer -> offer.put("roster_version", 3));

      third.send(
          "SYNC/workflow-verdict", verdict.deepCopy().asObject().put("terms", Fr.ONE.toHex()));

      assertThat(settled(workflow)).isEqualTo("absent");
    }
  }

  @Test
  void deployerCannotLeaveAMemberOutByNamingAnOldRoster() throws Exception {
    try (var deployer = new Rogue(honest).join();
        var _ = thirdMemberBeside(deployer)) {
      honest.sql(
          "update workgroup set roster = regexp_replace(roster::text, ?, ?, 'g')::json where id = ?::uuid",
          "\"joined_at\": ?\"\\d{4}",
          "\"joined_at\":\"2000",
          deployer.workgroup.id());

      JsonNode verdict = offer(deployer, new RogueWorkflow(deployer, RogueWorkflow.RULE), AS_IT_IS);

      assertThat(verdict.path("refusal").asString("")).startsWith("it leaves out Third");
    }
  }

  @Test
  void openerCannotLeaveAMemberOutByNamingAnOldRoster() throws Exception {
    try (var opener = new Rogue(honest).join();
        var third = thirdMemberBeside(opener)) {
      var workflow = new RogueWorkflow(opener, RogueWorkflow.RULE);
      third.send(
          "SYNC/workflow-verdict",
          offer(opener, workflow, offer -> offer.put("roster_version", 3)));
      assertThat(settled(workflow)).isEqualTo("deployed");

      Bid withoutTheThird = workflow.bid(5).propose();

      String refusal = withoutTheThird.instance.id() + " names a roster from before its workflow";
      Waiting.until(
          () -> honest.api().get("/dead-letters?rpp=1000").body(),
          letters -> letters.contains(refusal) || withoutTheThird.isCountersigned());
      honest.api().get(withoutTheThird.instance.path()).expect(404);
    }
  }

  private static void deploy(RogueWorkflow workflow, Consumer<ObjectNode> change) {
    assertThat(offer(rogue, workflow, change).path("refusal").asString("")).isEmpty();
  }

  private static JsonNode offer(
      Rogue deployer, RogueWorkflow workflow, Consumer<ObjectNode> change) {
    UUID deploymentId = UUID.randomUUID();
    ObjectNode offer =
        Json.MAPPER.valueToTree(workflow.offerMessage(deploymentId, workflow.contracts));
    change.accept(offer);
    deployer.send("SYNC/workflow", offer);
    return deployer.hear("SYNC/workflow-verdict", deploymentId);
  }

  private static Object deployers(Object named) {
    return Map.of("config", Map.of("deployers", named));
  }

  private static String settled(RogueWorkflow workflow) {
    return Waiting.until(
        () -> Flow.status(honest.api().get("/workflows/" + workflow.id).json()),
        status -> !status.equals("pending_deployment"));
  }

  private static Rogue thirdMemberBeside(Rogue member) throws Exception {
    var third = new Rogue(honest);
    third.send(
        "JOIN/join-request",
        Map.of(
            "attempt_id", UUID.randomUUID(),
            "token", member.workgroup.invite(honest.member()),
            "organization_id", UUID.randomUUID(),
            "name", "Third",
            "public_key", third.keys.identity().getPublicKey().toString(16)));
    third.hear("JOIN/roster", third.keys.address());
    return third;
  }

  /** Returns the id of the instance that the order starts, once the order is agreed. */
  private static String order(String id, String number) {
    var message = Map.of("id", id, "type", "order", "payload", Map.of("number", number));
    Reply receipt = honest.api().post("/protocol_messages", message).expect(202);
    new Flow(receipt.text("baseline_id"), List.of(honest))
        .await(receipt.text("execution_id"), "agreed");
    return receipt.text("baseline_id");
  }

  /** Proposes another bid as a later attempt at the first, and returns what the node made of it. */
  private static JsonNode retry(Bid first, Bid later, int attempt) {
    later.message.put("execution_id", first.executionId.toString());
    later.message.withObject("/claim").put("attempt", attempt);
    later.propose();
    return Waiting.until(
        () -> first.instance.execution(honest, first.executionId.toString()),
        seen -> seen.path("commitment").asString("").equals(later.transition.next().toHex()));
  }

  private static Bid agreed(Bid bid) {
    bid.propose().countersignature();
    bid.announce(bid.ownSignature());
    bid.await("agreed");
    return bid;
  }

  private static void anchor(StepWords step) {
    rogue.chain.send(rogue.chain.shield(keyedByQuantity.contracts.shield()).push(List.of(step)));
  }

  /** With A = alpha and B = beta, C only has to cancel the inputs, and for that delta is enough. */
  private static Proof forge(Transition claimed) throws NoSuchAlgorithmException {
    SecureRandom secrets = keptSecrets();
    Fr delta = Stream.generate(() -> Fr.random(secrets)).limit(4).toList().getLast();
    VerifyingKey key = keyedByQuantity.verifyingKey();
    Point<G1> inputs =
        key.inputs()
            .weightedSum(
                FrVector.of(
                    List.of(Fr.ONE, claimed.previous(), claimed.next(), claimed.signersDigest())));
    return new Proof(key.alpha(), key.beta(), inputs.multiply(delta.inverse()).negate());
  }

  /** Gives tau, alpha, beta and delta, the same each time. */
  private static SecureRandom keptSecrets() throws NoSuchAlgorithmException {
    SecureRandom random = SecureRandom.getInstance("SHA1PRNG");
    random.setSeed(KEPT_SEED);
    return random;
  }
}
