package org.baseline.system.registry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.baseline.system.support.Flow.quantity;

import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.baseline.localnet.ApiClient;
import org.baseline.localnet.Reply;
import org.baseline.localnet.Workgroup;
import org.baseline.platform.Sha256;
import org.baseline.system.support.Flow;
import org.baseline.system.support.OnChain;
import org.baseline.system.support.Party;
import org.baseline.system.support.Step;
import org.baseline.system.support.TestNetwork;
import org.baseline.system.support.Waiting;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.web3j.crypto.Keys;
import tools.jackson.databind.JsonNode;

@Tag("slow")
class WorkgroupsIT {
  private static Party founder;
  private static Party guest;
  private static Party latecomer;

  private Workgroup workgroup;

  @BeforeAll
  static void threeOrganizationsOnTwoNodes() {
    TestNetwork.workgroupId();
    founder = TestNetwork.buyer().newOrganization("Founder");
    guest = TestNetwork.supplier().newOrganization("Guest");
    latecomer = TestNetwork.supplier().newOrganization("Latecomer");
  }

  @BeforeEach
  void found() {
    workgroup = TestNetwork.newWorkgroup("Trial", founder);
  }

  @Test
  void invitationAdmitsOneOrganizationOnce() {
    String token = workgroup.invite(guest.member());

    accept(guest, token).expect(204);

    accept(guest, token).expect(409);
    assertThat(accept(latecomer, token).expect(409).text("message")).contains("already accepted");
    assertThat(members(founder)).containsExactly(founder.address(), guest.address());
    assertThat(members(guest)).isEqualTo(members(founder));
    latecomer.api().get("/workgroups/" + workgroup.id()).expect(404);
    assertThat(Flow.status(invitations(founder.api()).getFirst())).isEqualTo("accepted");
  }

  @Test
  void anyOrganizationFindsAMemberInTheRegistry() {
    workgroup.admit(List.of(founder.member(), guest.member()));
    ApiClient outsider = latecomer.api();

    Reply entry = outsider.get("/registry/organizations/" + founder.address()).expect(200);

    assertThat(entry.text("name")).isEqualTo("Founder");
    assertThat(entry.text("messaging_endpoint")).isEqualTo(TestNetwork.nats().url());
    assertThat("0x" + Keys.getAddress(entry.text("public_key")))
        .isEqualToIgnoringCase(founder.address());
    outsider.get("/registry/organizations/0x" + "12".repeat(20)).expect(404);
  }

  @Test
  void expiredAlteredOrRevokedInvitationAdmitsNobody() {
    String token = workgroup.invite(guest.member());
    String[] parts = token.split("\\.");
    String claims = new String(Base64.getUrlDecoder().decode(parts[1]), StandardCharsets.UTF_8);
    parts[1] =
        Base64.getUrlEncoder()
            .withoutPadding()
            .encodeToString(claims.replace("Trial", "Other").getBytes(StandardCharsets.UTF_8));

    assertThat(accept(guest, String.join(".", parts)).expect(403).text("message"))
        .contains("altered");
    accept(guest, "no token").expect(422);

    founder.sql(
        "update workgroup_invitation set expires_at = now() where workgroup_id = ?",
        UUID.fromString(workgroup.id()));
    assertThat(accept(guest, token).expect(422).text("message")).contains("expired");

    String second = workgroup.invite(guest.member());
    founder
        .api()
        .delete(path("/invitations/" + invitations(founder.api()).getFirst().path("id").asString()))
        .expect(204);
    assertThat(accept(guest, second).expect(403).text("message")).contains("revoked");

    assertThat(members(founder)).containsExactly(founder.address());
    guest.api().get("/workgroups/" + workgroup.id()).expect(404);
  }

  @Test
  void onlyTheFoundersAdminsHandleInvitationsAndMembers() {
    workgroup.admit(List.of(founder.member(), guest.member()));
    workgroup.invite(latecomer.member());

    assertThat(invitations(founder.as("auditor")).getFirst().path("token").isNull()).isTrue();
    guest
        .api()
        .post(
            "/invitations", Map.of("application_id", workgroup.id(), "email", "a@baseline.example"))
        .expect(403);
    guest.api().delete(path("/organizations/" + founder.organizationId())).expect(403);
    founder.as("operator").delete(path("/organizations/" + guest.organizationId())).expect(403);
    founder.api().delete(path("/organizations/" + founder.organizationId())).expect(422);
  }

  @Test
  void latecomerGetsTheWorkflowAndARemovedMemberIsLeftOut() {
    workgroup.admit(List.of(founder.member(), guest.member()));
    Flow workflow =
        Flow.draft(
                workgroup.id(),
                List.of(guest, founder),
                Step.counting("tally").rule("quantity > 0"))
            .deploy();
    Flow earlier = workflow.start();

    workgroup.admit(List.of(founder.member(), guest.member(), latecomer.member()));

    Flow ofThree = workflow.among(latecomer, founder, guest).awaitStatus("deployed").start();
    assertThat(
            ofThree
                .await(ofThree.agree(latecomer, "tally", quantity(1)), "final")
                .path("signed_by"))
        .hasSize(3);
    latecomer.api().get(earlier.path()).expect(404);
    JsonNode mapping =
        latecomer.api().get("/mappings?workgroup_id=" + workgroup.id()).list().getFirst();
    assertThat(mapping.path("organization_id").asString()).isEqualTo(guest.organizationId());
    latecomer.api().delete("/mappings/" + mapping.path("id").asString()).expect(403);

    founder.api().delete(path("/organizations/" + guest.organizationId())).expect(204);

    for (Party party : List.of(guest, latecomer)) {
      Waiting.eventually(
          () -> assertThat(members(party)).containsExactly(founder.address(), latecomer.address()));
    }
    guest.api().post("/workflows", Map.of("workflow_id", workflow.id())).expect(403);
    assertThat(earlier.execute(founder, "tally", quantity(1)).expect(403).text("message"))
        .contains("Guest is not a member");
    Flow ofTwo = workflow.among(founder, latecomer).start();
    assertThat(ofTwo.await(ofTwo.agree(founder, "tally", quantity(1)), "final").path("signed_by"))
        .hasSize(2);
    guest.api().get(ofTwo.path()).expect(404);

    JsonNode analytics =
        founder.api().get("/workgroups/" + workgroup.id() + "/analytics").expect(200).json();
    assertThat(analytics.at("/participants/organizations_count").asInt()).isEqualTo(2);
    assertThat(analytics.at("/workflows/published_count").asInt()).isEqualTo(1);
    assertThat(analytics.at("/instances/completed").asInt()).isEqualTo(2);
    assertThat(analytics.at("/analytics/tree/0/root").asString())
        .isEqualTo(OnChain.latestRoot(workflow.shield()));
  }

  @Test
  void subjectAccountIsOpenedOnceAndShowsNoSecret() {
    Reply opened =
        founder.api().post(accounts(founder), Map.of("metadata", metadata(founder))).expect(201);

    assertThat(opened.id()).isEqualTo(Sha256.hex(founder.organizationId() + "." + workgroup.id()));
    assertThat(founder.api().get(accounts(founder) + "/" + opened.id()).expect(200).body())
        .contains(workgroup.id())
        .doesNotContain("refresh-me");
    founder.api().post(accounts(founder), Map.of("metadata", metadata(founder))).expect(409);
  }

  @Test
  void subjectAccountWithAnIdOrForAnotherSubjectIsRefused() {
    founder
        .api()
        .post(accounts(founder), Map.of("metadata", metadata(founder), "id", "1"))
        .expect(422);
    founder
        .api()
        .post(
            accounts(founder),
            Map.of("metadata", metadata(founder), "subject_id", guest.organizationId()))
        .expect(403);
    founder.api().post(accounts(guest), Map.of("metadata", metadata(guest))).expect(403);
    founder.api().post(accounts(founder), Map.of()).expect(422);
  }

  @Test
  void subjectAccountNeedsEachFieldOfItsMetadata() {
    for (String field : metadata(founder).keySet()) {
      var incomplete = new HashMap<>(metadata(founder));
      incomplete.remove(field);

      assertThat(
              founder
                  .api()
                  .post(accounts(founder), Map.of("metadata", incomplete))
                  .expect(422)
                  .text("message"))
          .isEqualTo("metadata." + field + " is required");
    }
  }

  @Test
  void joiningCanOpenTheSubjectAccount() {
    var request =
        Map.of(
            "verifiable_credential",
            workgroup.invite(guest.member()),
            "subject_account_params",
            Map.of("metadata", metadata(guest)));

    guest.api().post("/workgroups", request).expect(204);

    assertThat(guest.api().get(accounts(guest)).json().findValuesAsString("workgroup_id"))
        .contains(workgroup.id());
  }

  private Map<String, String> metadata(Party party) {
    return Map.of(
        "organization_id", party.organizationId(),
        "organization_address", party.address(),
        "organization_refresh_token", "refresh-me",
        "workgroup_id", workgroup.id(),
        "network_id", "local",
        "registry_contract_address", party.address());
  }

  private static String accounts(Party party) {
    return "/subjects/" + party.organizationId() + "/accounts";
  }

  private static Reply accept(Party party, String token) {
    return party.api().post("/workgroups", Map.of("token", token));
  }

  private List<JsonNode> invitations(ApiClient api) {
    return api.get(path("/invitations")).expect(200).list();
  }

  private List<String> members(Party party) {
    return party.api().get(path("/organizations")).expect(200).list().stream()
        .map(member -> member.path("address").asString())
        .toList();
  }

  private String path(String rest) {
    return "/applications/" + workgroup.id() + rest;
  }
}
