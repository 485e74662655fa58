package org.baseline.system.identity;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.baseline.localnet.ApiClient;
import org.baseline.localnet.Reply;
import org.baseline.system.support.ClaimDraft;
import org.baseline.system.support.Party;
import org.baseline.system.support.TestNetwork;
import org.baseline.vault.OrganizationKeys;
import org.baseline.vault.PersonalSignature;
import org.junit.jupiter.api.Test;
import org.web3j.crypto.ECKeyPair;
import org.web3j.crypto.Keys;

/** Sign-In with Ethereum, and the sessions that it begins. */
class WalletSignInIT {
  private final Party party = TestNetwork.buyer().newOrganization("Wallets");
  private final ApiClient auth = new ApiClient(party.node().url() + "/api/auth");
  private final ApiClient user = party.user().root();
  private final ECKeyPair wallet = OrganizationKeys.generate().identity();
  private final String address = "0x" + Keys.getAddress(wallet);

  @Test
  void challengeIsAMessageOfEip4361ForThisNode() {
    Reply challenge =
        auth.post("/wallet/challenge", Map.of("address", address, "chainId", 8453)).expect(200);

    assertThat(challenge.text("message"))
        .matches(
            """
            %1$s wants you to sign in with your Ethereum account:
            %2$s

            Sign in to Baseline.

            URI: %1$s
            Version: 1
            Chain ID: 8453
            Nonce: [0-9a-z]{8,}
            Issued At: \\S+Z
            Expiration Time: \\S+Z\
            """
                .formatted(party.node().url(), Keys.toChecksumAddress(address)));
  }

  @Test
  void linkedWalletSignsInOnceWithEachChallenge() {
    auth.post("/wallet/verify", signedBy(wallet)).expect(401);
    party.as("auditor").root().post("/api/auth/wallet/link", signedBy(wallet)).expect(403);
    party.api().root().post("/api/auth/wallet/link", signedBy(wallet)).expect(403);
    user.post("/api/auth/wallet/link", signedBy(wallet)).expect(200);
    assertThat(user.get("/api/auth/wallet").body()).contains(address);

    Map<String, String> signed = signedBy(wallet);
    reads(auth.post("/wallet/verify", signed).expect(200)).expect(200);

    auth.post("/wallet/verify", signed).expect(401);
    auth.post("/wallet/verify", signedBy(OrganizationKeys.generate().identity())).expect(401);
    auth.post("/wallet/verify", sign(challenge().replace("Baseline", "Other"), wallet)).expect(401);
    auth.post("/wallet/verify", Map.of("message", challenge(), "signature", "0x" + "00".repeat(65)))
        .expect(401);
    Map<String, String> stale = signedBy(wallet);
    party.sql("update wallet_challenges set expires_at = now() - interval '1 second'");
    auth.post("/wallet/verify", stale).expect(401);
    user.delete("/api/auth/wallet/" + address).expect(204);
    auth.post("/wallet/verify", signedBy(wallet)).expect(401);
  }

  @Test
  void logoutEndsOneSessionAndLogoutAllTheRest() {
    user.post("/api/auth/wallet/link", signedBy(wallet)).expect(200);
    Reply first = signIn();
    Reply second = signIn();
    Reply third = signIn();
    Reply renewed = refresh(first).expect(200);
    reads(renewed).expect(200);
    auth.post("/session/refresh", Map.of("refreshToken", first.text("accessToken"))).expect(401);

    auth.withToken(renewed.text("accessToken")).post("/session/logout").expect(204);

    reads(first).expect(401);
    refresh(first).expect(401);
    reads(second).expect(200);
    party.api().root().post("/api/auth/session/logout").expect(403);
    party.as("auditor").root().post("/api/auth/session/logout-all").expect(403);

    auth.withToken(second.text("accessToken")).post("/session/logout-all").expect(204);

    reads(third).expect(401);
    refresh(second).expect(401);
    ClaimDraft.api(party).get("/predicates").expect(200);
  }

  private Reply signIn() {
    return auth.post("/wallet/verify", signedBy(wallet)).expect(200);
  }

  private Reply refresh(Reply session) {
    return auth.post("/session/refresh", Map.of("refreshToken", session.text("refreshToken")));
  }

  private Reply reads(Reply session) {
    return auth.root().withToken(session.text("accessToken")).get("/v1/predicates");
  }

  private String challenge() {
    return auth.post("/wallet/challenge", Map.of("address", address)).expect(200).text("message");
  }

  private Map<String, String> signedBy(ECKeyPair key) {
    return sign(challenge(), key);
  }

  private Map<String, String> sign(String message, ECKeyPair key) {
    String signature = PersonalSignature.sign(message.getBytes(UTF_8), key);
    return Map.of(
        "message", message, "signature", signature, "organizationId", party.organizationId());
  }
}
