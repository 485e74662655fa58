package org.baseline.system.identity;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.nimbusds.jose.crypto.RSASSAVerifier;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jwt.PlainJWT;
import com.nimbusds.jwt.SignedJWT;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.baseline.localnet.ApiClient;
import org.baseline.localnet.Reply;
import org.baseline.system.support.Party;
import org.baseline.system.support.TestNetwork;
import org.baseline.system.support.Waiting;
import org.baseline.vault.OrganizationKeys;
import org.baseline.vault.PersonalSignature;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.postgresql.PGConnection;
import org.web3j.crypto.ECKeyPair;
import org.web3j.crypto.Keys;

class IdentityIT {
  private static final String PASSWORD = "a long passphrase";

  private static Party company;
  private static String staff;

  private final ApiClient anonymous = company.anonymous();
  private final String email = UUID.randomUUID() + "@company.example";

  @BeforeAll
  static void found() {
    company = TestNetwork.buyer().newOrganization("Employer");
    staff = "/organizations/" + company.organizationId() + "/users";
  }

  @Test
  void signUpNeedsAnInvitationWhichWorksOnceAndForItsAddress() {
    anonymous.post("/users", Map.of("email", email, "password", PASSWORD)).expect(403);
    String token = invite("operator");

    assertThat(signUp("other." + email, token).status()).isIn(403, 422);
    signUp(email, token.substring(0, token.length() - 4) + "AAAA").expect(422);
    signUp(email, token).expect(201);
    signUp(email, token).expect(409);
    assertThat(company.sql("select password_hash from users where email = ?", email))
        .singleElement()
        .asString()
        .startsWith("$argon2id$");
  }

  @Test
  void guessingIsThrottledEvenForTheRightPassword() {
    hire("operator");
    List<Integer> statuses =
        IntStream.range(0, 8).mapToObj(guess -> logIn("guess " + guess).status()).toList();

    assertThat(statuses).startsWith(401).endsWith(429);
    logIn(PASSWORD).expect(429);
  }

  @Test
  void roleHoldsFromTheNextRequestAndLeavingEndsEveryToken() {
    String user = staff + "/" + hire("operator");
    ApiClient api = anonymous.withToken(issue(Map.of()).text("access_token"));
    api.post("/vaults", Map.of("name", "Mine")).expect(201);
    api.put(user, Map.of("role", "admin")).expect(403);
    api.post("/tokens", Map.of("role", "admin")).expect(403);

    company.api().put(user, Map.of("role", "auditor")).expect(204);
    api.get("/vaults").expect(200);
    api.post("/vaults", Map.of("name", "Mine")).expect(403);

    company.api().delete(user).expect(204);
    api.get("/vaults").expect(401);
  }

  @Test
  void refreshTokenOnlyGetsAccessTokensAndTakesThemAlongWhenRevoked() {
    hire("operator");
    Reply issued = issue(Map.of("scope", "offline_access"));
    ApiClient refresher = anonymous.withToken(issued.text("refresh_token"));
    refresher.get("/vaults").expect(401);
    var grant = Map.of("grant_type", "refresh_token");
    ApiClient api =
        anonymous.withToken(refresher.post("/tokens", grant).expect(201).text("access_token"));
    api.get("/vaults").expect(200);

    api.delete("/tokens/" + issued.id()).expect(204);
    api.get("/vaults").expect(401);
    refresher.post("/tokens", grant).expect(401);
  }

  @Test
  void apiKeyIsShownOnceAndWorksUntilRevoked() {
    Reply issued = company.api().post("/api_keys", Map.of("name", "ERP")).expect(201);
    ApiClient program = anonymous.withHeader("X-API-Key", issued.text("key"));

    program.get("/workflows").expect(200);
    program.post("/workgroups", Map.of("name", "Needs an admin")).expect(403);
    assertThat(company.api().get("/api_keys").body())
        .contains(issued.id())
        .doesNotContain(issued.text("key"));
    company.api().delete("/api_keys/" + issued.id()).expect(204);
    program.get("/workflows").expect(401);
  }

  @Test
  void tokenVerifiesAgainstThePublishedKeysAndNoOtherKindIsTaken() throws Exception {
    SignedJWT token = SignedJWT.parse(company.member().token());
    String keyId = token.getHeader().getKeyID();
    JWKSet published = JWKSet.parse(anonymous.root().get("/.well-known/jwks.json").body());

    assertThat(token.verify(new RSASSAVerifier(published.getKeyByKeyId(keyId).toRSAKey())))
        .isTrue();
    assertThat(token.getJWTClaimsSet().getSubject())
        .isEqualTo("organization:" + company.organizationId());
    assertThat(token.getJWTClaimsSet().getExpirationTime()).isNull();
    assertThat(anonymous.root().get("/.well-known/keys").list())
        .anySatisfy(key -> assertThat(key.path("kid").asString()).isEqualTo(keyId));
    anonymous
        .withToken(new PlainJWT(token.getJWTClaimsSet()).serialize())
        .get("/vaults")
        .expect(401);
    anonymous.withToken(TestNetwork.supplier().member().token()).get("/vaults").expect(401);
    anonymous.withToken(invite("admin")).get("/vaults").expect(401);
  }

  @Test
  void lastAdminCannotStepDown() {
    Party alone = company.newOrganization("Sole trader");
    String users = "/organizations/" + alone.organizationId() + "/users";
    String admin = users + "/" + alone.api().get(users).list().getFirst().path("id").asString();

    alone.api().put(admin, Map.of("role", "operator")).expect(409);
    alone.api().delete(admin).expect(409);
  }

  @Test
  void newPasswordShutsOutAWalletThatWasLinkedUnderTheOldOne() {
    String user = "/users/" + hire("operator");
    ECKeyPair wallet = OrganizationKeys.generate().identity();
    ApiClient own = asUser();
    own.root().post("/api/auth/wallet/link", challengeSignedBy(wallet)).expect(200);
    own.put(user, Map.of("first_name", "Renamed")).expect(204);
    signIn(wallet).expect(200);

    own.put(user, Map.of("password", "another passphrase", "current_password", PASSWORD))
        .expect(204);

    signIn(wallet).expect(401);
  }

  @Test
  void walletSignInsAndLogoutsAreInTheUsersAuditLog() {
    hire("auditor");
    ECKeyPair wallet = OrganizationKeys.generate().identity();
    ApiClient own = asUser();
    own.root().post("/api/auth/wallet/link", challengeSignedBy(wallet)).expect(200);
    signIn(wallet).expect(200);
    own.root().post("/api/auth/session/logout").expect(204);
    asUser().root().post("/api/auth/session/logout-all").expect(204);

    assertThat(auditedPaths(asUser()))
        .contains(
            "/api/auth/wallet/verify", "/api/auth/session/logout", "/api/auth/session/logout-all");
  }

  @Test
  void jsonRpcIsAuditedWhenItWritesOrTriesTo() {
    Party own = company.newOrganization("Tracker");
    ApiClient auditor = own.as("auditor");
    var read = Map.of("jsonrpc", "2.0", "id", 1, "method", "baseline_getTracked");
    var write = new HashMap<String, Object>(read);
    write.putAll(Map.of("method", "baseline_untrack", "params", List.of(own.address())));

    own.api().root().post("/jsonrpc", read).expect(200);
    assertThat(auditedPaths(auditor)).doesNotContain("/jsonrpc");

    own.api().root().post("/jsonrpc", write).expect(200);
    auditor.root().post("/jsonrpc", write).expect(200);
    assertThat(auditedPaths(auditor)).filteredOn("/jsonrpc"::equals).hasSize(2);
  }

  @Test
  void onlyAnAdminLiftsTheDemandForASharedSetup() {
    var demanding = Map.of("name", "Careful", "config", Map.of("setup", "shared"));
    String id = company.api().post("/workgroups", demanding).expect(201).id();
    String workgroup = "/workgroups/" + id;
    ApiClient operator = company.as("operator");
    var lifting = Map.of("config", Map.of("colour", "teal"));

    operator.put(workgroup, demanding).expect(204);
    operator.put(workgroup, lifting).expect(403);
    operator.put("/applications/" + id, lifting).expect(403);
    assertThat(operator.get(workgroup).json().at("/config/setup").asString()).isEqualTo("shared");
    company.api().put(workgroup, lifting).expect(204);
  }

  @Test
  void onlyAnAdminChangesWhoseWorkflowsAreTaken() {
    var closed = Map.of("name", "Closed", "config", Map.of("deployers", List.of()));
    String workgroup = "/workgroups/" + company.api().post("/workgroups", closed).expect(201).id();
    ApiClient operator = company.as("operator");

    operator.put(workgroup, closed).expect(204);
    operator.put(workgroup, Map.of("config", Map.of())).expect(403);
    company.api().put(workgroup, Map.of("config", Map.of())).expect(204);
  }

  @Test
  void invitationsThatAnAdminCouldReadEndWhenTheyLeave() {
    String admin = hire("admin");
    String other = "other." + email;
    company.api().post("/invitations", Map.of("email", other, "role", "admin")).expect(204);
    String ofUsers = "/organizations/" + company.organizationId() + "/invitations";
    String token = asUser().get(ofUsers).list().getFirst().path("token").asString();
    String workgroupId = company.api().post("/workgroups", Map.of("name", "Open")).expect(201).id();
    company
        .api()
        .post("/invitations", Map.of("application_id", workgroupId, "email", other))
        .expect(204);

    company.api().delete(staff + "/" + admin).expect(204);

    assertThat(signUp(other, token).expect(422).text("message")).contains("withdrawn");
    assertThat(company.api().get("/applications/" + workgroupId + "/invitations").list())
        .extracting(invitation -> invitation.path("status").asString())
        .containsExactly("revoked");
  }

  @Test
  void loginThatIsUnderWayWhenThePasswordChangesGetsNoToken() throws Exception {
    String userId = hire("operator");
    CompletableFuture<Reply> login;
    try (var connection = company.node().database().connect();
        var change =
            connection.prepareStatement(
                "update users set password_hash = password_hash || 'x' from pg_advisory_xact_lock(hashtextextended('credentials ' || ?, 0)) where id = ?::uuid")) {
      connection.setAutoCommit(false);
      change.setString(1, userId);
      change.setString(2, userId);
      change.execute();
      login = CompletableFuture.supplyAsync(() -> logIn(PASSWORD));
      String blocked =
          "select pid from pg_stat_activity where %d = any (pg_blocking_pids(pid))"
              .formatted(connection.unwrap(PGConnection.class).getBackendPID());
      Waiting.until(() -> company.sql(blocked), sessions -> !sessions.isEmpty());
      connection.commit();
    }

    assertThat(login.get().status()).isEqualTo(401);
  }

  @Test
  void addressThatOnlyUnicodeWouldFoldIsAnotherAddress() {
    String kate = "k" + email;
    company.api().post("/invitations", Map.of("email", kate, "role", "auditor")).expect(204);
    String invitations = "/organizations/" + company.organizationId() + "/invitations";
    String token = company.api().get(invitations).list().getFirst().path("token").asString();

    assertThat(signUp(Character.toString(0x212A) + email, token).status()).isBetween(400, 422);
    signUp("K" + email, token).expect(201);
  }

  private static List<String> auditedPaths(ApiClient reader) {
    return reader.get("/audit-log").expect(200).list().stream()
        .map(entry -> entry.path("path").asString())
        .toList();
  }

  private Reply signIn(ECKeyPair wallet) {
    return anonymous.root().post("/api/auth/wallet/verify", challengeSignedBy(wallet));
  }

  private Map<String, String> challengeSignedBy(ECKeyPair wallet) {
    var request = Map.of("address", "0x" + Keys.getAddress(wallet));
    String message =
        anonymous.root().post("/api/auth/wallet/challenge", request).expect(200).text("message");
    return Map.of(
        "message", message, "signature", PersonalSignature.sign(message.getBytes(UTF_8), wallet));
  }

  private ApiClient asUser() {
    return anonymous.withToken(
        logIn(PASSWORD).expect(201).json().at("/token/access_token").asString());
  }

  private String invite(String role) {
    company.api().post("/invitations", Map.of("email", email, "role", role)).expect(204);
    String invitations = "/organizations/" + company.organizationId() + "/invitations";
    return company.api().get(invitations).list().getFirst().path("token").asString();
  }

  private Reply signUp(String address, String token) {
    return anonymous.post(
        "/users", Map.of("email", address, "password", PASSWORD, "invitation_token", token));
  }

  private String hire(String role) {
    return signUp(email, invite(role)).expect(201).id();
  }

  private Reply logIn(String password) {
    return anonymous.post("/authenticate", Map.of("email", email, "password", password));
  }

  private Reply issue(Map<String, String> wishes) {
    var request = new HashMap<>(wishes);
    request.put("organization_id", company.organizationId());
    return asUser().post("/tokens", request).expect(201);
  }
}
