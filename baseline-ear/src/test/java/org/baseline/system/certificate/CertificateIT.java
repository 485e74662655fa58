package org.baseline.system.certificate;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.baseline.certificate.CertificateCheck;
import org.baseline.certificate.Findings;
import org.baseline.chain.contracts.ShieldContract;
import org.baseline.chain.rpc.Evm;
import org.baseline.localnet.Reply;
import org.baseline.platform.Address;
import org.baseline.platform.Json;
import org.baseline.system.support.Flow;
import org.baseline.system.support.Party;
import org.baseline.system.support.Script;
import org.baseline.system.support.TestNetwork;
import org.baseline.yaml.Example;
import org.baseline.yaml.WorkflowFile;
import org.baseline.zk.circom.R1csFile;
import org.baseline.zk.circom.SnarkjsJson;
import org.baseline.zk.circom.WtnsFile;
import org.baseline.zk.circom.Zkey;
import org.baseline.zk.field.Fr;
import org.baseline.zk.groth16.Proof;
import org.baseline.zk.groth16.VerifyingKey;
import org.baseline.zk.r1cs.Witness;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** What an instance of format 1 gives to those outside it. */
@Tag("slow")
class CertificateIT {
  private static final Example EXAMPLE = Example.named("procure-to-pay");

  /** The build of baseline-zk installs it. */
  private static final Path SNARKJS =
      Path.of("../baseline-zk/src/test/snarkjs/node_modules/.bin").toAbsolutePath();

  private static Flow workflow;
  private static Flow purchase;
  private static Party supplier;
  private static JsonNode afterTheOrder;
  private static String invoice;

  @BeforeAll
  static void runTheExample() {
    WorkflowFile file =
        WorkflowFile.read(Path.of("src/test/resources/format-1/procure-to-pay.yaml"));
    workflow =
        Flow.apply(
            file, TestNetwork.workgroupId(), List.of(TestNetwork.buyer(), TestNetwork.supplier()));
    purchase = workflow.start();
    Party buyer = TestNetwork.buyer();
    supplier = TestNetwork.supplier();
    purchase.agree(buyer, "order", EXAMPLE.record("order"));
    afterTheOrder = certificate("?keys=false").expect(200).json();
    purchase.agree(buyer, "receipt", EXAMPLE.record("receipt"));
    purchase.execute(supplier, "invoice", EXAMPLE.record("invoice-for-too-many")).expect(422);
    invoice = purchase.agree(supplier, "invoice", EXAMPLE.record("invoice"));
    purchase.awaitStatus("completed");
  }

  @Test
  void certificateHoldsOnChainAndShowsOnlyTheRecordAskedFor() {
    JsonNode file = certificate("?disclose=invoice").expect(200).json();

    Findings findings = confirmed(file);

    assertThat(findings.areComplete()).isTrue();
    assertThat(findings.areCurrent()).isTrue();
    assertThat(String.join("\n", findings.lines()))
        .contains(
            TestNetwork.buyer().address(),
            "obeys       quantity <= steps.receipt.quantity",
            "1125.00",
            "3 of 3 executions",
            "the Shield had that root",
            "no execution of this instance that is not shown",
            workflow.read(supplier).at("/setup/transcript_hash").asString());
    assertThat(file.path("executions").findValues("record"))
        .containsExactly(EXAMPLE.record("invoice"));
  }

  @Test
  void certificateHasNoRecordUnlessAsked() {
    assertThat(certificate("?keys=false").expect(200).body())
        .doesNotContain("PO-1001", "12.50", "1250.0", "1125.0", "2027-03", "\"salt\"");
  }

  @Test
  void chainGivesAwayThatAnOldCertificateIsNotTheWholeStory() {
    Findings findings = confirmed(afterTheOrder);

    assertThat(findings.areCurrent()).isFalse();
    assertThat(findings.lines().get(1))
        .startsWith("OUTDATED")
        .contains("executions of this instance that are NOT shown");
    assertThat(findings.lines()).contains("  \"invoice\": no record in this certificate");
  }

  @Test
  void chainDoesNotBearOutARootThatItNeverHad() {
    JsonNode chain = certificate("?keys=false").json().path("chain");
    String root = chain.at("/root/hash").asString();
    long block = chain.at("/root/block").asLong();

    try (var evm = new Evm(URI.create(TestNetwork.chain().url()))) {
      var shield = new ShieldContract(evm, new Address(chain.path("shield").asString()));
      assertThat(shield.depthOf(root, block)).isPresent();
      assertThat(shield.depthOf(Fr.ONE.toHex(), block)).isEmpty();
      assertThat(shield.depthOf(root, block - 1)).isEmpty();
      assertThat(shield.depthOf(root, block + 1_000_000)).isEmpty();
    }
  }

  @Test
  void whatCannotBeCertifiedIsRefused() {
    assertThat(certificate("?disclose=payment").expect(422).body()).contains("disclose", "payment");
    supplier.api().get(workflow.path() + "/certificate").expect(400);
    supplier.api().get(workflow.start().path() + "/certificate").expect(400);
    for (String onlyInFormat2 : List.of("/exit-proof", "/terms")) {
      assertThat(supplier.api().get(purchase.path() + onlyInFormat2).expect(400).body())
          .contains("certificate");
    }
    supplier.newOrganization("Stranger").api().get(purchase.path() + "/certificate").expect(404);
  }

  @Test
  void exportedFilesProveTheStepAgain() throws Exception {
    String step = purchase.pathOf(supplier, "invoice") + "/circom/";
    String execution = purchase.path() + "/executions/" + invoice + "/circom/";
    VerifyingKey key = SnarkjsJson.readVerifyingKey(json(step + "verification_key.json"));
    List<Fr> inputs = SnarkjsJson.readPublicInputs(json(execution + "public.json"));
    Witness witness = WtnsFile.read(download(execution + "witness.wtns"), inputs.size());

    assertThat(witness.publicInputs()).isEqualTo(inputs);
    assertThat(R1csFile.read(download(step + "circuit.r1cs")).isSatisfiedBy(witness)).isTrue();
    assertThat(key.verifies(SnarkjsJson.readProof(json(execution + "proof.json")), inputs))
        .isTrue();
    Proof again =
        Zkey.fromBytes(download(step + "circuit.zkey")).prove(witness, new SecureRandom());
    var claim = Map.of("proof", again.toHex(), "witness", EXAMPLE.record("invoice"));
    Reply verdict = supplier.api().post(purchase.pathOf(supplier, "invoice") + "/verify", claim);
    assertThat(verdict.expect(200).text("result")).isEqualTo("true");
  }

  @Test
  void snarkjsChecksTheStepAndProvesItAgainAsTheManualSays(@TempDir Path folder)
      throws IOException {
    JsonNode step = purchase.step(supplier, "invoice");
    String commands = Files.readString(Path.of("../docs/circom.md")).split("```(sh)?", -1)[1];
    var variables =
        Map.of(
            "PATH",
            SNARKJS + File.pathSeparator + System.getenv("PATH"),
            "API",
            supplier.node().url() + "/api/v1",
            "TOKEN",
            supplier.member().token(),
            "INSTANCE",
            purchase.id(),
            "STEP",
            step.path("id").asString(),
            "EXECUTION",
            invoice);

    String printed = Script.run(folder, variables, "bash", "-euc", commands);

    assertThat(printed).contains("OK!", "WITNESS IS CORRECT");
    JsonNode again = Json.MAPPER.readTree(folder.resolve("again.json"));
    JsonNode inputs = Json.MAPPER.readTree(folder.resolve("public.json"));
    assertThat(SnarkjsJson.readPublicInputs(inputs).stream().map(Fr::toHex))
        .containsExactlyElementsOf(
            purchase
                .execution(supplier, invoice)
                .path("public_inputs")
                .valueStream()
                .map(JsonNode::asString)
                .toList());
    String verify = "/provers/" + step.path("prover_id").asString() + "/verify";
    Function<Object, Reply> verdict =
        values ->
            supplier
                .api()
                .post(verify, Map.of("proof", again, "witness", Map.of("public_inputs", values)));
    assertThat(verdict.apply(inputs).expect(200).text("result")).isEqualTo("true");
    assertThat(
            verdict.apply(List.of(inputs.get(1), inputs.get(0), inputs.get(2))).expect(422).body())
        .contains("does not hold");
  }

  private static Findings confirmed(JsonNode file) {
    Findings findings = CertificateCheck.of(file);
    try (var evm = new Evm(URI.create(TestNetwork.chain().url()))) {
      findings.confirmOn(evm);
    }
    return findings;
  }

  private static Reply certificate(String query) {
    return supplier.api().get(purchase.path() + "/certificate" + query);
  }

  private static JsonNode json(String path) {
    return supplier.api().get(path).expect(200).json();
  }

  private static byte[] download(String path) throws Exception {
    try (var http = HttpClient.newBuilder().proxy(HttpClient.Builder.NO_PROXY).build()) {
      HttpResponse<byte[]> answer =
          http.send(supplier.api().request(path).build(), BodyHandlers.ofByteArray());
      assertThat(answer.statusCode()).as(path).isEqualTo(200);
      return answer.body();
    }
  }
}
