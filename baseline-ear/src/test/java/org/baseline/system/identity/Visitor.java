package org.baseline.system.identity;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.baseline.localnet.ApiClient;
import org.baseline.localnet.Node;
import org.baseline.localnet.Reply;

/** Someone at a browser, as far as redirects and cookies go. */
final class Visitor {
  private final Node node;
  private final Map<String, String> cookies = new HashMap<>();

  Visitor(Node node) {
    this.node = node;
  }

  /** Goes to the provider, and gives the address to which that sends the browser back. */
  String setOut() {
    String provider = visit(node.url() + "/api/v1/session/provider/start");
    return new ApiClient(provider).get("").expect(303).header("Location").orElseThrow();
  }

  /** Gives the page of the node at which it ends. */
  String comeBackTo(String callback) {
    return visit(callback).substring(node.url().length());
  }

  String signIn() {
    return comeBackTo(setOut());
  }

  /** What the console is told when it opens: 204 if nobody is signed in. */
  Reply session() {
    return withCookies(node.api())
        .withHeader("X-Baseline-Console", "1")
        .post("/session/token", Map.of());
  }

  private String visit(String address) {
    Reply reply = withCookies(new ApiClient(address)).get("").expect(303);
    for (String header : reply.headers().allValues("Set-Cookie")) {
      assertThat(header).contains("HttpOnly");
      String[] cookie = header.split("[=;]", 3);
      cookies.put(cookie[0], cookie[1]);
    }
    return reply.header("Location").orElseThrow();
  }

  private ApiClient withCookies(ApiClient client) {
    return client.withHeader(
        "Cookie",
        cookies.entrySet().stream().map(Object::toString).collect(Collectors.joining("; ")));
  }
}
