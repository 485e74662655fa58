package org.baseline.system.certificate;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.baseline.certificate.reading.Verdict;
import org.baseline.localnet.Reply;
import org.baseline.platform.Json;
import org.baseline.system.support.Bank;
import org.baseline.system.support.Crowd;
import org.baseline.system.support.Flow;
import org.baseline.system.support.Party;
import org.baseline.system.support.TestNetwork;
import org.baseline.yaml.WorkflowFile;
import org.baseline.zk.field.Fr;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** What the nodes of an instance of format 2 give to a bank: terms, exit proofs and answers. */
@Tag("slow")
class BankIT {
  private static final String HAULAGE =
      """
      format: 2
      name: Haulage
      version: 1.0.0
      roles: [carrier, shipper]
      ledger:
        owed: {type: decimal, scale: 2}
      steps:
        - name: haul
          by: carrier
          after: [start, haul]
          require_finality: false
          fields: {route: string, fare: {type: decimal, scale: 2}}
          adds: {owed: fare}
        - name: waybill
          by: shipper
          after: [haul, waybill]
          participants: [shipper]
          fields: {weight: integer}
          rules: [weight > 0]
      """;

  private static Party carrier;
  private static Party shipper;
  private static Flow workflow;
  private static Flow instance;
  private static Bank bank;
  private static String firstHaul;

  @BeforeAll
  static void haulTwice() {
    carrier = TestNetwork.supplier();
    shipper = TestNetwork.buyer();
    workflow =
        Flow.apply(
            WorkflowFile.parse("haulage.yaml", HAULAGE),
            TestNetwork.workgroupId(),
            List.of(carrier, shipper));
    instance = start();
    firstHaul = instance.agree(carrier, "haul", "{\"route\": \"Gent-Lyon\", \"fare\": 910.25}");
    instance.agree(carrier, "haul", "{\"route\": \"Lyon-Bern\", \"fare\": 433.50}");
    instance.await(instance.agree(shipper, "waybill", "{\"weight\": 7300}"), "final");
    bank = new Bank(carrier, instance);
  }

  @Test
  void everyPartyHasTheSameTermsUnderEitherId() {
    String terms = carrier.api().get(instance.path() + "/terms").expect(200).body();
    JsonNode small = shipper.api().get(workflow.path() + "/terms?keys=false").expect(200).json();

    assertThat(shipper.api().get(workflow.path() + "/terms").body().equals(terms)).isTrue();
    assertThat(small).isEqualTo(Json.tree(terms).asObject().putNull("keys"));
    assertThat(small.at("/chain/shield").asString()).isEqualTo(workflow.shield());
  }

  @Test
  void exitProofShowsTheFieldsAskedForAndWhichStepsTheChainChecked() {
    Reply proof =
        carrier
            .api()
            .get(instance.path() + "/exit-proof?disclose=haul.fare," + firstHaul + ".route");
    Verdict verdict = bank.verify(proof.expect(200).json());

    assertThat(verdict.isConfirmed()).as(verdict.toString()).isTrue();
    assertThat(String.join("\n", verdict.lines()))
        .contains(
            shipper.address() + "  as \"shipper\", calls itself \"",
            "{\"route\":\"Gent-Lyon\"}",
            "{\"fare\":433.50}",
            "signature of step 3 of 3.",
            "It did NOT check steps 1 to 2 of 3.");
    assertThat(proof.body()).doesNotContain("Lyon-Bern", "910.25", "weight");
    assertThat(
            carrier.api().get(instance.path() + "/exit-proof?disclose=waybill").expect(422).body())
        .contains("never had the record");
  }

  @Test
  void adminSeesTheQuestionAndAnswersItOnce() {
    Bank.Asked asked = bank.ask("ledger.owed > 1000 // harmless\n && steps.haul.fare < 500");
    JsonNode question = asked.sendTo(carrier).expect(201).json();
    String path = "/questions/" + question.path("id").asString();

    assertThat(question.path("statement").asString())
        .isEqualTo("ledger.owed > 1000 && steps.haul.fare < 500");
    assertThat(question.path("holds").isNull()).isTrue();
    assertThat(carrier.api().get(path).text("holds")).isEqualTo("true");
    assertThat(asked.sendTo(carrier).expect(200).json()).isEqualTo(question);
    assertThat(carrier.api().get("/questions?status=open&instance_id=" + instance.id()).body())
        .contains(question.path("id").asString(), "First Bank");
    carrier.api().get(path + "/answer").expect(400);
    carrier.as("operator").post(path + "/approve").expect(403);
    shipper.api().get(path).expect(404);

    List<Reply> both = Crowd.send(2, 2, _ -> carrier.api().post(path + "/approve"));

    assertThat(both).extracting(Reply::status).containsExactlyInAnyOrder(200, 409);
    JsonNode answer = carrier.api().get(path + "/answer").expect(200).json();
    assertThat(both).extracting(Reply::json).contains(answer);
    assertThat(asked.verify(answer).lines()).startsWith("The statement is true.");
    carrier.api().post(path + "/refuse").expect(409);
    assertThat(
            carrier.sql(
                "select data::json->>'status' from events where strpos(data, ?) > 0 order by serial",
                question.path("id").asString()))
        .containsExactly("open", "answered");
  }

  @Test
  void falseStatementWaitsUntilItIsTrueAndIsThenOfThePresentState() {
    Flow other = start();
    other.agree(carrier, "haul", "{\"route\": \"Graz-Linz\", \"fare\": 100}");
    Bank.Asked asked = new Bank(shipper, other).ask("ledger.owed >= 150");
    Reply question = asked.sendTo(shipper).expect(201);
    String approve = "/questions/" + question.id() + "/approve";

    assertThat(question.body()).doesNotContain("ledger.owed = 100");
    assertThat(shipper.api().get("/questions/" + question.id()).text("objection"))
        .contains("ledger.owed = 100");
    assertThat(shipper.api().post(approve).expect(422).text("code")).isEqualTo("rule_broken");
    other.agree(carrier, "haul", "{\"route\": \"Linz-Wels\", \"fare\": 50}");
    assertThat(asked.verify(shipper.api().post(approve).expect(200).json()).lines())
        .startsWith("The answer is NOT CONFIRMED by the chain.");
  }

  /** Only two are in memory, so the others are answered from the database, as after a restart. */
  @Test
  void eachOfSeveralOpenQuestionsGetsItsOwnAnswer() {
    List<Bank.Asked> asked =
        Stream.of("haul", "waybill", "haul")
            .map(step -> bank.ask("has(steps." + step + ")"))
            .toList();
    List<String> ids = asked.stream().map(each -> each.sendTo(shipper).expect(201).id()).toList();

    for (int i = 0; i < ids.size(); i++) {
      Reply answer = shipper.api().post("/questions/" + ids.get(i) + "/approve").expect(200);
      assertThat(asked.get(i).verify(answer.json()).isConfirmed()).isTrue();
    }
  }

  @Test
  void partyCannotAnswerOfARecordThatItNeverSawAndMayRefuse() {
    Reply question = bank.ask("has(steps.waybill) && steps.waybill.weight > 0").sendTo(carrier);
    String path = "/questions/" + question.expect(201).id();

    assertThat(carrier.api().get(path).text("objection"))
        .contains("never had the record of waybill");
    carrier.api().post(path + "/refuse").expect(204);
    assertThat(carrier.api().post(path + "/approve").expect(409).body()).contains("refused");
    assertThat(
            carrier.sql(
                "select count(proving_key) from question where id = ?::uuid", question.id()))
        .containsExactly("0");
  }

  @Test
  void requestThatIsNotSoundIsRefusedAndNotKept() {
    ObjectNode honest = bank.ask("ledger.owed > 5").file();
    Map<String, Consumer<ObjectNode>> changes =
        Map.of(
            "keys are not those of its statement",
            question -> question.put("statement", "ledger.owed > 6"),
            "no proved rule of the workflow reads steps.haul.route",
            question -> question.put("statement", "steps.haul.route == 'x'"),
            "another instance",
            question -> question.put("signers", Fr.ONE.toHex()),
            "another workflow",
            question -> question.withObject("chain").put("id", 1),
            "beyond those that a circuit can hold",
            question -> question.put("asked_at", "+100000-01-01T00:00:00Z"),
            "its field question.statement",
            question -> question.remove("statement"));
    String path = instance.path() + "/questions";

    changes.forEach(
        (reason, change) -> {
          ObjectNode file = honest.deepCopy();
          change.accept(file.withObject("question").put("asked_by", "Forger"));
          assertThat(carrier.api().post(path, file).expect(422).text("message")).contains(reason);
        });
    assertThat(carrier.api().post(path, "{\"format\": ").expect(422).body()).contains("not JSON");
    assertThat(carrier.api().get("/questions?rpp=100").body()).doesNotContain("Forger");
  }

  @Test
  void prototypeHasNoExitProof() {
    assertThat(carrier.api().get(workflow.path() + "/exit-proof").expect(400).body())
        .contains("only an instance has an exit proof");
  }

  private static Flow start() {
    var opening =
        Map.of("workflow_id", workflow.id(), "parties", Map.of("shipper", shipper.address()));
    String id = carrier.api().post("/workflows", opening).expect(201).id();
    return new Flow(id, List.of(carrier, shipper));
  }
}
