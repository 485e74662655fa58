package org.baseline.system.ceremony;

import static org.assertj.core.api.Assertions.assertThat;
import static org.baseline.system.support.CeremonyClient.addresses;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.baseline.certificate.CertificateCheck;
import org.baseline.certificate.Findings;
import org.baseline.localnet.Reply;
import org.baseline.localnet.Workgroup;
import org.baseline.system.support.CeremonyClient;
import org.baseline.system.support.Flow;
import org.baseline.system.support.KillsASharedNode;
import org.baseline.system.support.OnTheSecondNetwork;
import org.baseline.system.support.Party;
import org.baseline.system.support.Step;
import org.baseline.system.support.TestNetwork;
import org.baseline.zk.circom.PtauFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

@Tag("slow")
@KillsASharedNode
@OnTheSecondNetwork
class SharedSetupIT {
  /** 2^5 powers from snarkjs: too few for any step. */
  private static final Path PTAU =
      Path.of("../baseline-zk/src/test/resources/org/baseline/zk/circom/small.ptau");

  private static Party buyer;
  private static Party supplier;
  private static Party carrier;

  @BeforeAll
  static void gather() {
    TestNetwork.workgroupId();
    buyer = TestNetwork.buyer();
    supplier = TestNetwork.supplier();
    carrier = buyer.newOrganization("Carrier");
  }

  @Test
  void membersMakeTheKeysTogetherAndANewcomerVerifiesThem() {
    Workgroup workgroup = TestNetwork.newWorkgroup("Shared", buyer, supplier);
    var client = new CeremonyClient(supplier, workgroup.id()).demandSharedSetup();
    String tooSmall = client.begin(4);
    client.await(tooSmall, "complete");

    Flow workflow =
        Flow.draft(
                workgroup.id(),
                List.of(supplier, buyer),
                Step.counting("order").rule("quantity > 0"))
            .deploy();

    List<JsonNode> held = client.list();
    assertThat(
            held.stream()
                .map(each -> each.path("phase").asInt() + " at " + each.path("power").asInt()))
        .containsExactlyInAnyOrder("1 at 4", "1 at 10", "2 at 10");
    JsonNode keys =
        held.stream().filter(each -> each.path("phase").asInt() == 2).findFirst().orElseThrow();
    JsonNode setup = workflow.read(buyer).path("setup");
    assertThat(setup.path("kind").asString()).isEqualTo("shared");
    assertThat(setup.path("transcript_hash")).isEqualTo(keys.path("transcript_hash"));
    assertThat(setup.path("contributors").valueStream().map(JsonNode::asString))
        .containsExactly(supplier.address(), buyer.address());
    assertThat(workflow.read(supplier).path("setup")).isEqualTo(setup);
    assertThat(client.begin(9))
        .isIn(held.stream().map(each -> each.path("id").asString()).toList());

    Flow instance = workflow.start();
    instance.await(instance.agree(buyer, "order", Flow.quantity(3)), "anchored", "final");
    assertCertifiesASharedSetup(instance, keys.path("transcript_hash").asString());

    workgroup.admit(List.of(supplier.member(), carrier.member()));
    workflow.among(carrier).awaitStatus("deployed");
    assertThat(workflow.read(carrier).path("setup")).isEqualTo(setup);
  }

  @Test
  void membersAddToAnImportedFileAndANewcomerAddsToThat() throws IOException {
    Workgroup workgroup = TestNetwork.newWorkgroup("Imported", buyer, supplier);
    var client = new CeremonyClient(buyer, workgroup.id());
    byte[] file = Files.readAllBytes(PTAU);

    String imported = client.upload(file).expect(202).id();

    JsonNode first = new CeremonyClient(supplier, workgroup.id()).await(imported, "complete");
    assertThat(first.path("imported_tau").asString())
        .isEqualTo(PtauFile.read(file).tau1().get(1).toString());
    assertThat(addresses(first, "contributors"))
        .containsExactly(buyer.address(), supplier.address());
    client.await(imported, "complete");
    assertThat(client.upload(file).expect(202).id()).isEqualTo(imported);

    workgroup.admit(List.of(supplier.member(), carrier.member()));
    String extended = client.begin(3);

    JsonNode second = client.await(extended, "complete");
    assertThat(addresses(second, "contributors"))
        .containsExactly(buyer.address(), supplier.address(), carrier.address());
    assertThat(second.path("imported_tau")).isEqualTo(first.path("imported_tau"));
    for (Party party : List.of(supplier, carrier)) {
      assertThat(
              new CeremonyClient(party, workgroup.id())
                  .await(extended, "complete")
                  .path("transcript_hash"))
          .isEqualTo(second.path("transcript_hash"))
          .isNotEqualTo(first.path("transcript_hash"));
    }
  }

  @Test
  void ceremonyGoesOnAfterItsLeaderIsKilled() {
    var client =
        new CeremonyClient(supplier, TestNetwork.newWorkgroup("Interrupted", supplier, buyer).id());
    var follower = new CeremonyClient(buyer, client.workgroupId());
    String id = client.begin(9);

    supplier.node().kill();
    supplier.node().ensureRunning();

    JsonNode ended = client.await(id, "complete");
    assertThat(addresses(ended, "contributors"))
        .containsExactly(supplier.address(), buyer.address());
    assertThat(follower.await(id, "complete").path("transcript_hash"))
        .isEqualTo(ended.path("transcript_hash"));
  }

  @Test
  void badRequestsNameTheirFieldAndBeginNothing() throws IOException {
    var client = new CeremonyClient(buyer, TestNetwork.newWorkgroup("Careless", buyer).id());
    byte[] file = Files.readAllBytes(PTAU);
    byte[] repeated = file.clone();
    // The points of tau in G1 begin at byte 96. The third becomes a copy of the second.
    System.arraycopy(file, 2 * 96, repeated, 3 * 96, 96);

    assertInvalid(client.upload(repeated), "file", "not successive");
    assertInvalid(client.upload(Arrays.copyOf(file, 5000)), "file", "cut short");
    assertInvalid(buyer.api().post(client.path(), Map.of("power", 19)), "power", "from 1 to 18");
    assertInvalid(buyer.api().post(client.path(), Map.of()), "power", "required");
    assertInvalid(
        buyer
            .api()
            .put(
                "/workgroups/" + client.workgroupId(), Map.of("config", Map.of("setup", "single"))),
        "config.setup",
        "the node's setting");
    buyer.as("operator").post(client.path(), Map.of("power", 4)).expect(403);
    carrier.api().get(client.path()).expect(404);
    assertThat(client.list()).isEmpty();
  }

  private static void assertCertifiesASharedSetup(Flow instance, String transcriptHash) {
    JsonNode certificate = buyer.api().get(instance.path() + "/certificate").expect(200).json();

    Findings findings = CertificateCheck.of(certificate);

    assertThat(certificate.at("/setup/kind").asString()).isEqualTo("shared");
    assertThat(findings.areComplete()).isTrue();
    assertThat(String.join("\n", findings.lines()))
        .containsIgnoringCase(
            "shared by \"supplier\", \"buyer\", who could forge proofs only all together")
        .contains("transcript hash is " + transcriptHash)
        .doesNotContain("ONE-PARTY");
  }

  private static void assertInvalid(Reply reply, String field, String message) {
    JsonNode error = reply.expect(422).json().at("/errors/0");
    assertThat(error.path("field").asString()).isEqualTo(field);
    assertThat(error.path("message").asString()).contains(message);
  }
}
