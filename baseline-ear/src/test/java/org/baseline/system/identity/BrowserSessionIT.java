package org.baseline.system.identity;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.UUID;
import org.baseline.localnet.ApiClient;
import org.baseline.localnet.Reply;
import org.baseline.system.support.Party;
import org.baseline.system.support.TestNetwork;
import org.junit.jupiter.api.Test;

/** How the console is served, and how a browser is signed in. */
class BrowserSessionIT {
  private final Party buyer = TestNetwork.buyer();
  private final ApiClient browser = buyer.anonymous().withHeader("X-Baseline-Console", "1");
  private final Map<String, String> login =
      Map.of("email", buyer.member().email(), "password", buyer.member().password());

  @Test
  void pageAdmitsOnlyItsOwnScriptsAndHasANewNonceEachTime() {
    Reply root = browser.root().get("/").expect(200);
    String policy = header(root, "Content-Security-Policy");
    String nonce = policy.replaceAll(".*'nonce-(\\w+)'.*", "$1");

    assertThat(policy)
        .contains("default-src 'none'", "script-src 'self';", "frame-ancestors 'none'")
        .doesNotContain("unsafe");
    assertThat(root.body()).contains("nonce=\"" + nonce + "\"").doesNotContain("{{");
    assertThat(browser.root().get("/console/instances/any").expect(200).body())
        .contains("<title>Baseline</title>")
        .doesNotContain(nonce);
  }

  @Test
  void assetsAreServedAndNothingBesideThem() {
    String page = browser.root().get("/").body();
    String script = page.replaceAll("(?s).*src=\"(/console/assets/[^\"]+\\.js)\".*", "$1");

    assertThat(header(browser.root().get(script).expect(200), "Cache-Control"))
        .contains("immutable");
    browser.root().get("/console/assets/missing.js").expect(404);
  }

  @Test
  void cookieYieldsShortTokensThatEndWithTheSession() {
    String cookie = header(browser.post("/session", login).expect(204), "Set-Cookie");
    ApiClient signedIn = browser.withHeader("Cookie", cookie.substring(0, cookie.indexOf(';')));
    Reply access =
        signedIn
            .post("/session/token", Map.of("organization_id", buyer.organizationId()))
            .expect(200);
    ApiClient script = buyer.anonymous().withToken(access.text("access_token"));

    assertThat(cookie).contains("HttpOnly", "SameSite=Strict", "Path=/api/v1/session");
    assertThat(access.json().path("expires_in").asInt()).isEqualTo(3600);
    assertThat(access.text("organization_id")).isEqualTo(buyer.organizationId());
    script.get("/workflows").expect(200);
    signedIn.get("/workflows").expect(401);

    signedIn.delete("/session").expect(204);

    script.get("/workflows").expect(401);
    signedIn.post("/session/token").expect(204);
  }

  @Test
  void organizationOfSomeoneElseIsNotEntered() {
    String cookie = header(browser.post("/session", login).expect(204), "Set-Cookie");
    String foreign = UUID.randomUUID().toString();

    Reply access =
        browser
            .withHeader("Cookie", cookie.substring(0, cookie.indexOf(';')))
            .post("/session/token", Map.of("organization_id", foreign));

    assertThat(access.expect(200).text("organization_id")).isEqualTo(buyer.organizationId());
  }

  @Test
  void cookieIsSecureBehindTls() {
    Reply reply = browser.withHeader("Origin", "https://node.example").post("/session", login);

    assertThat(header(reply.expect(204), "Set-Cookie")).contains("Secure");
  }

  @Test
  void requestThatAnotherSiteCouldSendIsRefused() {
    buyer.anonymous().post("/session", login).expect(403);
    buyer.anonymous().post("/session/token").expect(403);

    Reply preflight = buyer.anonymous().send("OPTIONS", "/session", "");
    assertThat(header(preflight, "Access-Control-Allow-Headers"))
        .doesNotContain("X-Baseline-Console");
    assertThat(preflight.headers().map()).doesNotContainKey("access-control-allow-credentials");
  }

  private static String header(Reply reply, String name) {
    return reply.headers().firstValue(name).orElseThrow();
  }
}
