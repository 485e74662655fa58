package org.baseline.system.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.baseline.localnet.ApiClient;
import org.baseline.localnet.Reply;
import org.baseline.system.support.ApiRoute;
import org.baseline.system.support.Erp;
import org.baseline.system.support.TestNetwork;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** What holds for every route that the node describes, whoever adds one. */
class EveryRouteIT {
  private static final Set<String> OPEN =
      Set.of(
          "GET /status",
          "GET /status/live",
          "GET /session/provider",
          "GET /session/provider/start",
          "GET /session/provider/callback",
          "GET /.well-known/jwks",
          "GET /.well-known/jwks.json",
          "GET /.well-known/keys",
          "POST /api/auth/session/refresh",
          "POST /api/auth/wallet/challenge",
          "POST /api/auth/wallet/verify",
          "POST /authenticate",
          "POST /session",
          "POST /session/token",
          "DELETE /session",
          "POST /users");

  /** These only read, or issue a token with no more power. */
  private static final Set<String> AUDITORS_MAY =
      Set.of(
          "POST /api/auth/session/logout",
          "POST /jsonrpc",
          "POST /styles/preview",
          "POST /verify",
          "POST /data-mappings/analyze",
          "POST /data-mappings/apply",
          "POST /value-mappings/validate",
          "POST /value-mappings/{}/choices",
          "POST /history/stats",
          "POST /styles/calculate",
          "POST /tokens",
          "POST /provers/{}/verify",
          "POST /vaults/{}/keys/{}/verify",
          "POST /workflows/{}/worksteps/{}/constraints/check",
          "POST /workflows/{}/worksteps/{}/verify");

  /** What is on the chain, or in the engine, is nobody's. */
  private static final Set<String> PUBLIC =
      Set.of(
          "GET /v1/engine/versions/{}",
          "GET /v1/engine/versions/{}/manifest",
          "GET /v1/predicates/{}",
          "GET /v1/predicates/{}/versions",
          "GET /registry/organizations/{}");

  /**
   * Each organization chooses these ids for itself, so an unknown one makes an object of its own.
   */
  private static final Set<String> CREATE_BY_ID =
      Set.of("POST /entities/{}", "POST /entitytypes/{}");

  private static final Pattern INTERNALS =
      Pattern.compile("Exception|\\bat org\\.|(?i)select .* from ");

  @AutoClose private static final Erp ERP = new Erp();
  private static Belongings belongings;
  private static List<ApiRoute> routes;
  private static ApiClient owner;

  /** Gathered, so that one run names every route at fault. */
  private final List<String> faults = new ArrayList<>();

  @BeforeAll
  static void ownOneOfEverything() {
    belongings = new Belongings(TestNetwork.buyer().newOrganization("Owner"), ERP);
    owner = belongings.owner.api();
    routes = ApiRoute.allOf(belongings.owner);
    assertThat(routes).hasSizeGreaterThan(100);
    assertThat(routes).filteredOn(route -> !route.fields().isEmpty()).hasSizeGreaterThan(40);
  }

  @AfterEach
  void report() {
    assertThat(faults).withFailMessage(() -> String.join("\n", faults)).isEmpty();
  }

  @Test
  void withoutATokenOnlyTheOpenRoutesAnswer() {
    ApiClient anonymous = belongings.owner.anonymous();
    for (ApiRoute route : routes) {
      if (OPEN.contains(route.toString())) {
        assertThat(route.operation().path("security")).as(route.toString()).isEmpty();
      } else {
        expect(call(route, anonymous), 401);
        expect(call(route, anonymous.withToken("not.a.token")), 401);
      }
    }
  }

  @Test
  void anotherOrganizationsObjectIsOutOfReach() {
    ApiClient stranger = belongings.owner.newOrganization("Stranger").api();
    List<ApiRoute> byId =
        routes.stream()
            .filter(route -> !route.collections().isEmpty() && !PUBLIC.contains(route.toString()))
            .toList();
    List<String> before = ownersView(byId);

    Map<Boolean, List<ApiRoute>> creating =
        byId.stream()
            .collect(Collectors.partitioningBy(route -> CREATE_BY_ID.contains(route.toString())));
    creating.get(false).forEach(route -> expect(call(route, stranger), 403, 404));
    creating.get(true).forEach(route -> call(route, stranger));

    var changed = new ArrayList<>(ownersView(byId));
    changed.removeAll(before);
    assertThat(changed).isEmpty();
  }

  /** Shows that the objects are real, and that a 404 is not for want of them. */
  private List<String> ownersView(List<ApiRoute> byId) {
    List<Reply> replies =
        byId.stream()
            .filter(route -> route.method().equals("GET"))
            .map(route -> call(route, owner))
            .toList();
    replies.forEach(reply -> expect(reply, 200));
    // An invitation's token is signed anew each time it is shown.
    return replies.stream()
        .map(reply -> reply.body().replaceAll("\"token\":\"[^\"]+\"", ""))
        .toList();
  }

  @Test
  void auditorCannotWrite() {
    ApiClient auditor = belongings.owner.as("auditor");
    for (ApiRoute route : routes) {
      if (!route.method().equals("GET")
          && !OPEN.contains(route.toString())
          && !AUDITORS_MAY.contains(route.toString())) {
        expect(call(route, auditor), 403);
      }
    }
  }

  @Test
  void malformedJsonIsRefused() {
    for (ApiRoute route : routes) {
      if (route.takesJson() && !route.template().equals("/jsonrpc")) {
        for (String body : List.of("{\"name\": ", "\u0000", "[".repeat(5000), "7")) {
          expect(route.call(owner, pathOf(route), body), 400, 422);
        }
      }
    }
  }

  @Test
  @Tag("slow")
  void wrongTypeOrNulInAFieldIsRefusedByItsName() {
    for (ApiRoute route : routes) {
      route
          .fields()
          .forEach(
              (name, schema) -> {
                var wrong = new ArrayList<Object>(List.of("a\u0000b"));
                String type = schema.path("type").toString();
                if (type.matches(".*(string|integer|number|boolean).*")
                    && !type.contains("array")) {
                  wrong.add(List.of(List.of()));
                } else if (type.contains("array") != schema.has("properties")) {
                  wrong.add(true);
                }
                for (Object value : wrong) {
                  expectNaming(
                      route.call(owner, pathOf(route), route.example().putPOJO(name, value)), name);
                }
              });
    }
  }

  @Test
  @Tag("slow")
  void unknownOrMalformedIdIsRefused() {
    for (ApiRoute route : routes) {
      int places = CREATE_BY_ID.contains(route.toString()) ? 0 : route.collections().size();
      for (int place = 0; place < places; place++) {
        for (String id : List.of(UUID.randomUUID().toString(), "987654321", "x'%3B--")) {
          var ids = new ArrayList<>(belongings.idsFor(route));
          ids.set(place, id);
          expect(route.call(owner, route.path(ids), route.example()), 400, 403, 404, 422);
        }
      }
    }
  }

  /** The server refuses it before the application sees it, so there is no error body. */
  @ParameterizedTest
  @ValueSource(strings = {"a%00b", "a%FFb"})
  void pathThatIsNotTextIsRefused(String id) {
    assertThat(owner.get("/workflows/" + id).status()).isEqualTo(400);
  }

  @Test
  @Tag("slow")
  void oddQueryNeverBreaksARoute() {
    for (ApiRoute route : routes) {
      for (String name : route.queryParameters()) {
        String query = pathOf(route) + "?" + name + "=";
        expectNaming(route.call(owner, query + "a%00b", route.example()), name);
        for (String value :
            route.streams() ? List.<String>of() : List.of("-1", "9".repeat(30), "%27%3B--")) {
          Reply reply = route.call(owner, query + value, route.example());
          assertThat(reply.status()).as(reply.toString()).isLessThan(500);
        }
      }
    }
  }

  @Test
  void descriptionGivesEachRouteASummaryTypesAndErrors() {
    for (ApiRoute route : routes) {
      JsonNode responses = route.operation().path("responses");
      assertThat(route.operation().path("summary").asString(""))
          .as(route + " summary")
          .isNotBlank();
      assertThat(responses.propertyNames()).as(route + " errors").contains("503");
      for (String status : List.of("200", "201")) {
        if (responses.has(status)) {
          assertThat(responses.path(status).findValue("schema")).as(route + " answer").isNotNull();
        }
      }
    }
    assertThat(owner.root().get("/openapi/ui").expect(200).body())
        .contains("swagger-ui-bundle.js")
        .doesNotContain("http");
  }

  @Test
  void descriptionGivesEachJsonBodyAnExampleWithItsRequiredFields() {
    for (ApiRoute route : routes) {
      if (route.takesJson()) {
        JsonNode example = route.example();
        if (example.isEmpty() || !example.propertyNames().containsAll(route.requiredFields())) {
          faults.add(route + " needs an example with " + route.requiredFields() + ": " + example);
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"/subjects", "/bpi_accounts/1", "/pub/invite", "/credentials"})
  void routeThatOnlyProvideHasSaysSo(String path) {
    assertThat(owner.post(path, "{}").expect(501).text("message")).isNotBlank();
  }

  private static Reply call(ApiRoute route, ApiClient api) {
    return route.call(api, pathOf(route), route.example());
  }

  private static String pathOf(ApiRoute route) {
    return route.path(belongings.idsFor(route));
  }

  private void expect(Reply reply, Integer... statuses) {
    boolean plain =
        reply.status() < 400
            || (reply.body().matches("(?s).*request_?[iI]d.*")
                && !INTERNALS.matcher(reply.body()).find());
    if (!List.of(statuses).contains(reply.status()) || !plain) {
      faults.add("not a plain " + List.of(statuses) + ": " + reply);
    }
  }

  private void expectNaming(Reply reply, String field) {
    // JSON-RPC answers 200, and has its refusal in the body.
    boolean rpc = reply.body().startsWith("{\"jsonrpc\"");
    if (!rpc) {
      expect(reply, 400, 422);
    }
    JsonNode body = reply.json();
    // The verification API has violations where the rest has errors.
    JsonNode problems =
        body.has("errors") ? body.path("errors") : body.at("/error/details/violations");
    List<String> named =
        rpc
            ? List.of(body.at("/error/data").asString("").split("\\W+"))
            : problems.findValuesAsString("field");
    if (!named.contains(field)) {
      faults.add("does not name " + field + ": " + reply);
    }
  }
}
