package org.baseline.system.identity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.baseline.system.identity.LocalProvider.person;
import static org.baseline.system.identity.LocalProvider.with;
import static org.baseline.system.support.Refusals.assertRefused;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.baseline.localnet.ApiClient;
import org.baseline.localnet.Reply;
import org.baseline.system.support.Flow;
import org.baseline.system.support.OnTheSecondNetwork;
import org.baseline.system.support.Party;
import org.baseline.system.support.Step;
import org.baseline.system.support.TestNetwork;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import tools.jackson.databind.JsonNode;

/** Who gets an account on a node that has a sign-in provider. The last test opens sign-up. */
@Tag("slow")
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
@OnTheSecondNetwork
class SignInIT {
  @AutoClose private static final LocalProvider PROVIDER = new LocalProvider();

  private static Party maker;
  private static Flow workflow;

  @BeforeAll
  static void start() {
    maker = TestNetwork.extraNode("signin", PROVIDER.settingsFor(TestNetwork.provision("signin")));
    String workgroupId = TestNetwork.newWorkgroup("Sign-in", maker).id();
    workflow = Flow.draft(workgroupId, List.of(maker), Step.counting("order")).deploy();
  }

  @AfterAll
  static void stop() {
    maker.node().close();
  }

  @Test
  void invitedAuditorCannotFoundAnOrganization() {
    ApiClient auditor =
        signUp("reader@maker.example", Map.of("invitation_token", invite("reader@maker.example")));

    assertRefused(auditor.post("/organizations", Map.of("name", "Own")), 403, "only an admin");
  }

  @Test
  void invitedPersonSignsInThroughTheProviderWithTheInvitedRole() {
    invite("new@maker.example");
    var visitor = new Visitor(maker.node());
    PROVIDER.user = person("subject-1", "New@maker.example");

    assertThat(maker.anonymous().get("/session/provider").text("name")).isEqualTo("Company login");
    assertThat(visitor.signIn()).isEqualTo("/console/");

    Reply session = visitor.session().expect(200);
    assertThat(session.text("organization_id")).isEqualTo(maker.organizationId());
    assertThat(session.text("role")).isEqualTo("auditor");
    maker.anonymous().withToken(session.text("access_token")).get(workflow.path()).expect(200);

    // From now on it is the subject that counts, and not the address.
    PROVIDER.user = person("subject-1", "renamed@maker.example");
    visitor.signIn();
    assertThat(visitor.session().json().at("/user/id")).isEqualTo(session.json().at("/user/id"));
    assertTurnedBack(person("subject-2", "new@maker.example"), "no_account");
  }

  @Test
  void accountThatTheProviderTakesOverLosesItsPassword() {
    var login = Map.of("email", "old@maker.example", "password", "a long passphrase");
    var signUp = new HashMap<>(login);
    signUp.put("invitation_token", invite("old@maker.example"));
    String userId = maker.anonymous().post("/users", signUp).expect(201).id();
    String token =
        maker
            .anonymous()
            .post("/authenticate", login)
            .expect(201)
            .json()
            .at("/token/access_token")
            .asString();
    var visitor = new Visitor(maker.node());
    PROVIDER.user = person("subject-3", "old@maker.example");
    PROVIDER.terse = true;

    visitor.signIn();

    PROVIDER.terse = false;
    assertThat(visitor.session().expect(200).json().at("/user/id").asString()).isEqualTo(userId);
    maker.anonymous().post("/authenticate", login).expect(401);
    maker.anonymous().withToken(token).get("/organizations").expect(401);
  }

  @Test
  void signInThatIsNotGenuineOpensNoSession() {
    invite("wary@maker.example");
    Map<String, Object> wary = person("subject-4", "wary@maker.example");

    assertTurnedBack(Map.of(), "denied");
    assertTurnedBack(person("subject-5", "uninvited@maker.example"), "no_account");
    assertTurnedBack(with(wary, "email_verified", false), "no_account");
    assertTurnedBack(with(wary, "aud", "another-client"), "failed");
    assertTurnedBack(with(wary, "iss", "https://another.example"), "failed");
    assertTurnedBack(with(wary, "nonce", "of another sign-in"), "failed");
    assertTurnedBack(with(wary, "exp", 1), "failed");
    PROVIDER.forges = true;
    assertTurnedBack(wary, "failed");
    PROVIDER.forges = false;

    var first = new Visitor(maker.node());
    var second = new Visitor(maker.node());
    String firstsWayBack = first.setOut();
    String secondsWayBack = second.setOut();
    assertThat(second.comeBackTo(firstsWayBack)).endsWith("expired");
    assertThat(first.comeBackTo(firstsWayBack)).isEqualTo("/console/");
    // PKCE: a code is of no use in another browser, even under that browser's own state.
    String stolen = first.setOut().replaceFirst(".*&", "&");
    assertThat(second.comeBackTo(secondsWayBack.replaceFirst("&.*", stolen))).endsWith("failed");
    second.session().expect(204);
  }

  @Test
  @Order(Integer.MAX_VALUE)
  void withOpenSignUpAStrangerGetsAnAccountAndAnOrganizationButNoPartInOthers() {
    maker.restart(Map.of("BASELINE_SIGNUP", "open"));

    ApiClient stranger = signUp("stranger@elsewhere.example", Map.of());
    assertThat(stranger.get("/organizations").expect(200).list()).isEmpty();
    String own = stranger.post("/organizations", Map.of("name", "Elsewhere")).expect(201).id();

    stranger.post("/tokens", Map.of("organization_id", own, "role", "admin")).expect(201);
    assertThat(stranger.post("/tokens", Map.of("organization_id", maker.organizationId())).status())
        .isIn(403, 404);
    PROVIDER.user = person("subject-6", "passer-by@elsewhere.example");
    assertThat(new Visitor(maker.node()).signIn()).isEqualTo("/console/");
  }

  /** Gives a client of the new user, scoped to no organization. */
  private static ApiClient signUp(String email, Map<String, String> more) {
    var login = Map.of("email", email, "password", "a long passphrase");
    var account = new HashMap<>(login);
    account.putAll(more);
    maker.anonymous().post("/users", account).expect(201);
    JsonNode session = maker.anonymous().post("/authenticate", login).expect(201).json();
    return maker.anonymous().withToken(session.at("/token/access_token").asString());
  }

  /** Gives the invitation's token. */
  private static String invite(String email) {
    var invitation =
        Map.of("email", email, "role", "auditor", "organization_id", maker.organizationId());
    maker.api().post("/invitations", invitation).expect(204);
    return maker
        .api()
        .get("/organizations/" + maker.organizationId() + "/invitations")
        .list()
        .getFirst()
        .path("token")
        .asString();
  }

  private static void assertTurnedBack(Map<String, Object> claims, String reason) {
    var visitor = new Visitor(maker.node());
    PROVIDER.user = claims;
    assertThat(visitor.signIn()).as(claims.toString()).isEqualTo("/console/#sign-in=" + reason);
    visitor.session().expect(204);
  }
}
