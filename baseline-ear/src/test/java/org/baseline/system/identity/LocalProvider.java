package org.baseline.system.identity;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.JWSObject;
import com.nimbusds.jose.Payload;
import com.nimbusds.jose.crypto.RSASSASigner;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.RSAKey;
import com.nimbusds.jose.jwk.gen.RSAKeyGenerator;
import com.nimbusds.jose.util.Base64URL;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URLDecoder;
import java.time.Instant;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.baseline.localnet.Node;
import org.baseline.platform.Json;
import org.baseline.platform.Sha256;

/** An OpenID Connect provider on loopback. Like a real one, it checks the client and PKCE. */
final class LocalProvider implements AutoCloseable {
  private static final String CLIENT = "baseline-node";
  private static final String SECRET = "the-secret-of-the-client";

  private record Grant(Map<String, String> request, Map<String, Object> user) {}

  /** The claims of whoever signs in next. They overrule the usual ones of an ID token. */
  volatile Map<String, Object> user = Map.of();

  /** Whether the address is only in UserInfo. */
  volatile boolean terse;

  volatile boolean forges;

  private final Map<String, Grant> grants = new ConcurrentHashMap<>();
  private final RSAKey key = newKey();
  private final HttpServer server;

  LocalProvider() {
    try {
      server = HttpServer.create(new InetSocketAddress(InetAddress.ofLiteral("127.0.0.1"), 0), 0);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    server.createContext("/", this::answer);
    server.start();
  }

  Map<String, String> settingsFor(Node node) {
    return Map.of(
        "BASELINE_OIDC_ISSUER",
        url(),
        "BASELINE_OIDC_CLIENT_ID",
        CLIENT,
        "BASELINE_OIDC_CLIENT_SECRET",
        SECRET,
        "BASELINE_OIDC_NODE_URL",
        node.url(),
        "BASELINE_OIDC_NAME",
        "Company login");
  }

  static Map<String, Object> person(String subject, String email) {
    return Map.of("sub", subject, "email", email, "email_verified", true);
  }

  static Map<String, Object> with(Map<String, Object> claims, String name, Object value) {
    var changed = new HashMap<>(claims);
    changed.put(name, value);
    return changed;
  }

  private String url() {
    return "http://127.0.0.1:" + server.getAddress().getPort();
  }

  private void answer(HttpExchange exchange) throws IOException {
    try (exchange) {
      switch (exchange.getRequestURI().getPath()) {
        case "/.well-known/openid-configuration" -> send(exchange, 200, configuration());
        case "/keys" -> send(exchange, 200, new JWKSet(key).toJSONObject());
        case "/authorize" -> authorize(exchange);
        case "/token" -> redeem(exchange);
        case "/userinfo" -> send(exchange, 200, user);
        default -> send(exchange, 404, Map.of());
      }
    } catch (JOSEException e) {
      throw new IOException(e);
    }
  }

  private Map<String, Object> configuration() {
    return Map.of(
        "issuer",
        url(),
        "authorization_endpoint",
        url() + "/authorize",
        "token_endpoint",
        url() + "/token",
        "userinfo_endpoint",
        url() + "/userinfo",
        "jwks_uri",
        url() + "/keys",
        "response_types_supported",
        List.of("code"),
        "subject_types_supported",
        List.of("public"),
        "id_token_signing_alg_values_supported",
        List.of("RS256"));
  }

  private void authorize(HttpExchange exchange) throws IOException {
    Map<String, String> request = form(exchange.getRequestURI().getRawQuery());
    var required =
        Map.of("client_id", CLIENT, "response_type", "code", "code_challenge_method", "S256");
    String outcome = "error=access_denied";
    if (request.entrySet().containsAll(required.entrySet()) && !user.isEmpty()) {
      String code = UUID.randomUUID().toString();
      grants.put(code, new Grant(request, user));
      outcome = "code=" + code;
    }
    exchange
        .getResponseHeaders()
        .add(
            "Location",
            request.get("redirect_uri") + "?state=" + request.get("state") + "&" + outcome);
    exchange.sendResponseHeaders(303, -1);
  }

  private void redeem(HttpExchange exchange) throws IOException, JOSEException {
    Map<String, String> request = form(new String(exchange.getRequestBody().readAllBytes(), UTF_8));
    Grant grant = grants.remove(request.get("code"));
    String login =
        "Basic " + Base64.getEncoder().encodeToString((CLIENT + ":" + SECRET).getBytes(UTF_8));
    String challenge =
        Base64URL.encode(Sha256.of(request.get("code_verifier").getBytes(UTF_8))).toString();
    if (grant == null
        || !login.equals(exchange.getRequestHeaders().getFirst("Authorization"))
        || !challenge.equals(grant.request().get("code_challenge"))
        || !request.get("redirect_uri").equals(grant.request().get("redirect_uri"))) {
      send(exchange, 400, Map.of("error", "invalid_grant"));
    } else {
      send(
          exchange,
          200,
          Map.of("token_type", "Bearer", "access_token", "opaque", "id_token", idToken(grant)));
    }
  }

  private String idToken(Grant grant) throws JOSEException {
    long now = Instant.now().getEpochSecond();
    var claims =
        new HashMap<String, Object>(
            Map.of(
                "iss",
                url(),
                "aud",
                CLIENT,
                "iat",
                now,
                "exp",
                now + 300,
                "nonce",
                grant.request().get("nonce")));
    claims.putAll(grant.user());
    claims.keySet().removeIf(name -> terse && name.startsWith("email"));
    var token =
        new JWSObject(
            new JWSHeader.Builder(JWSAlgorithm.RS256).keyID(key.getKeyID()).build(),
            new Payload(claims));
    token.sign(new RSASSASigner(forges ? newKey() : key));
    return token.serialize();
  }

  private static RSAKey newKey() {
    try {
      return new RSAKeyGenerator(2048).keyID("only").generate();
    } catch (JOSEException e) {
      throw new IllegalStateException(e);
    }
  }

  private static Map<String, String> form(String encoded) {
    return Stream.of(encoded.split("&"))
        .map(pair -> pair.split("=", 2))
        .collect(Collectors.toMap(pair -> pair[0], pair -> URLDecoder.decode(pair[1], UTF_8)));
  }

  private static void send(HttpExchange exchange, int status, Object body) throws IOException {
    exchange.getResponseHeaders().add("Content-Type", "application/json");
    exchange.sendResponseHeaders(status, 0);
    exchange.getResponseBody().write(Json.MAPPER.writeValueAsBytes(body));
  }

  @Override
  public void close() {
    server.stop(0);
  }
}
