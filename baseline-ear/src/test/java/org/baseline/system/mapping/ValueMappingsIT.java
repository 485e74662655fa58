package org.baseline.system.mapping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.baseline.system.support.Wiring.blamedBy;
import static org.baseline.system.support.Wiring.json;

import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.baseline.localnet.ApiClient;
import org.baseline.platform.Json;
import org.baseline.system.support.CodeMapping;
import org.baseline.system.support.Flow;
import org.baseline.system.support.Party;
import org.baseline.system.support.TestNetwork;
import org.baseline.system.support.Wiring;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInfo;
import tools.jackson.databind.JsonNode;

/** Ledger accounts are mapped by subsidiary, and a data mapping looks them up. */
class ValueMappingsIT {
  private static final String OSLO = "parameter=subsidiary:oslo";

  private static Party company;
  private static ApiClient api;

  private CodeMapping ledger;

  @BeforeAll
  static void found() {
    company = TestNetwork.buyer().newOrganization("Bookkeeper");
    api = company.api();
  }

  @BeforeEach
  void install(TestInfo test) {
    ledger = CodeMapping.install(api, "gl-accounts", test.getTestMethod().orElseThrow().getName());
  }

  @Test
  void categoryNarrowsTheCodesAndACodeSetsItsCategory() {
    JsonNode choices =
        ledger
            .post(
                "/choices",
                "{'parameters': {'subsidiary': 'oslo'}, 'line': {'code': '4000', 'targets': {'category': 'revenue'}}}")
            .expect(200)
            .json();
    assertThat(choices.get("grouping_code").findValuesAsString("code"))
        .containsExactly("3000", "3100");

    assertThat(ledger.post("/draft", inOslo("4000", "3100")).expect(200).json())
        .isEqualTo(
            json(
                """
                [{'code': '4000', 'unsaved': true, 'error': null, 'cells': {
                   'code': {'text': '4000', 'link': 'https://erp.example/accounts?number=4000'},
                   'name': {'text': 'Sales'}, 'type': {'text': 'Income'},
                   'category': {'text': 'Operating revenue', 'code': 'revenue'},
                   'grouping_code': {'text': 'Exempt sales', 'code': '3100'},
                   'grouping_name': {'text': 'Exempt sales'}}}]\
                """));
    assertThat(codesIn(ledger.table(OSLO + "&filter=type:Income&state=unmapped")))
        .containsExactly("4100");
    assertThat(codesIn(ledger.table("parameter=subsidiary:berlin")))
        .containsExactly("1200", "4000");
  }

  @Test
  void draftIsItsUsersAloneAndCountsOnlyOnceSaved() {
    var colleague = new CodeMapping(colleague(), ledger.name());
    ledger.post("/draft", inOslo("4000", "3000")).expect(200);
    colleague.post("/draft", inOslo("1200", "1920")).expect(200);

    assertThat(codesIn(colleague.table(OSLO + "&state=mapped"))).containsExactly("1200");
    assertThat(lookUp("4000", "oslo"))
        .isEqualTo("\"4000\" is not mapped in " + ledger.name() + " for {subsidiary=oslo}");

    ledger.save("{'parameters': {'subsidiary': 'oslo'}}");

    assertThat(lookUp("4000", "oslo")).isEqualTo("3000");
    assertThat(lookUp("4000", "berlin")).contains("is not mapped");
    assertThat(ledger.table(OSLO).get("unsaved").asInt()).isZero();
    assertThat(codesIn(colleague.table(OSLO + "&state=unsaved"))).containsExactly("1200");
    colleague.api().delete(ledger.path() + "/draft?" + OSLO).expect(204);
    assertThat(codesIn(colleague.table(OSLO + "&state=mapped"))).containsExactly("4000");
  }

  @Test
  void saveWithOneBadLineChangesNothingAndKeepsTheDraft() {
    ledger
        .post(
            "/draft",
            """
            {'parameters': {'subsidiary': 'oslo'}, 'lines': [
              {'code': '1200', 'targets': {'grouping_code': '1920'}},
              {'code': '4000', 'targets': {'category': 'revenue'}}]}\
            """)
        .expect(200);

    JsonNode save = ledger.trySave("{'parameters': {'subsidiary': 'oslo'}}");

    assertThat(Flow.status(save)).isEqualTo("refused");
    assertThat(save.get("errors"))
        .isEqualTo(
            json(
                """
                [{'stage': 'lines', 'entity': 'grouping_code', 'reason': 'incomplete', 'uid': '4000',
                  'message': 'account 4000 has a category but no grouping code'}]\
                """));
    assertThat(lookUp("1200", "oslo")).contains("is not mapped");
    assertThat(ledger.table(OSLO).get("unsaved").asInt()).isEqualTo(2);
  }

  @Test
  void savesInQuickSuccessionEndWithTheLast() {
    for (int i = 0; i < 5; i++) {
      ledger.post("/saves", inOslo("4000", "3000")).expect(202);
    }
    ledger.save(inOslo("4000", "3100"));

    assertThat(api.get(ledger.path() + "/saves").list())
        .hasSize(6)
        .extracting(Flow::status)
        .containsOnly("saved");
    assertThat(lookUp("4000", "oslo")).isEqualTo("3100");
  }

  @Test
  void syncRemovesWhatRestsOnObsoleteCodesAndADryRunOnlySaysSo() {
    ledger.save(inOslo("4000", "3000"));
    ledger.save(inOslo("4100", "3100"));
    ledger.post("/draft", inOslo("1200", "3000")).expect(200);
    JsonNode newCodes = json("{'values': {'codes': [{'code': '3100', 'category': 'assets'}]}}");
    JsonNode report =
        json(
            "{'obsolete': [{'entity': 'codes', 'external_ids': ['1920', '3000']}], 'lines_removed': 1, 'lines_changed': 1}");

    assertThat(api.put(ledger.path() + "?dry_run=true", newCodes).expect(200).json())
        .isEqualTo(report);
    assertThat(lookUp("4000", "oslo")).isEqualTo("3000");

    assertThat(api.put(ledger.path(), newCodes).expect(200).json()).isEqualTo(report);
    assertThat(lookUp("4000", "oslo")).contains("is not mapped");
    JsonNode table = ledger.table(OSLO + "&state=mapped");
    assertThat(codesIn(table)).containsExactly("4100");
    assertThat(table.at("/rows/0/cells/category/code").asString()).isEqualTo("assets");
    assertThat(table.get("unsaved").asInt()).isZero();
  }

  @Test
  void badValuesAndLinesAreRefusedWithTheirPlace() {
    JsonNode orphan =
        json("{'type': 'gl-accounts', 'values': {'codes': [{'code': '9', 'category': 'none'}]}}");

    assertThat(api.post("/value-mappings/validate", orphan).expect(200).json())
        .isEqualTo(
            json(
                """
                {'valid': false, 'errors': [{'stage': 'values', 'entity': 'codes', 'reason': 'unknown_category',
                  'uid': '9', 'message': 'code 9 needs a category that is listed'}]}\
                """));
    assertThat(
            Stream.of(
                api.put(ledger.path(), orphan),
                api.put(ledger.path(), json("{'type': 'code-list'}")),
                api.get(ledger.path() + "/rows"),
                api.get(ledger.path() + "/rows?parameter=oslo"),
                api.get(ledger.path() + "/rows?filter=colour:red&" + OSLO),
                ledger.post("/draft", inOslo("4000", "9999")),
                ledger.post("/saves", "{'parameters': {'subsidiary': 'oslo'}}")))
        .flatMap(reply -> blamedBy(reply.expect(422)))
        .containsExactly(
            "values.codes",
            "type",
            "parameters.subsidiary",
            "parameter",
            "filter",
            "lines[4000].grouping_code",
            "lines");
  }

  @Test
  void mappingIsHiddenFromOthersAndStaysWhileADataMappingUsesIt() {
    ledger.save(inOslo("4000", "3000"));
    lookup().store(api, "postings").expect(201);
    ApiClient stranger = TestNetwork.buyer().api();

    stranger.get(ledger.path() + "/rows?" + OSLO).expect(404);
    lookup().apply(stranger, "[]").expect(422);
    new CodeMapping(company.as("auditor"), ledger.name())
        .post("/draft", inOslo("4000", "3100"))
        .expect(403);
    assertThat(api.delete(ledger.path()).expect(409).text("message")).contains("postings");

    api.delete("/data-mappings/postings").expect(204);
    api.delete(ledger.path()).expect(204);
    assertThat(api.get("/value-mappings").json().findValuesAsString("name"))
        .doesNotContain(ledger.name());
    api.get(ledger.path()).expect(404);
  }

  @Test
  @Tag("slow")
  void chartOfTwentyThousandAccountsIsSavedAndLookedUp() {
    List<String> accounts = IntStream.range(0, 20_000).mapToObj("%06d"::formatted).toList();
    var chart = accounts.stream().map(code -> Map.of("code", code)).toList();
    api.put(ledger.path(), Map.of("values", Map.of("accounts", chart))).expect(200);
    var lines =
        accounts.stream()
            .map(code -> Map.of("code", code, "targets", Map.of("grouping_code", "3000")));

    ledger.save(
        Json.write(Map.of("parameters", Map.of("subsidiary", "oslo"), "lines", lines.toList())));

    assertThat(ledger.table(OSLO).get("mapped").asInt()).isEqualTo(20_000);
    assertThat(lookUp("019999", "oslo")).isEqualTo("3000");
    assertThat(lookUp("19999", "oslo")).contains("is not mapped");
  }

  private static String inOslo(String account, String groupingCode) {
    return "{'parameters': {'subsidiary': 'oslo'}, 'lines': [{'code': '%s', 'targets': {'grouping_code': '%s'}}]}"
        .formatted(account, groupingCode);
  }

  private Wiring lookup() {
    return new Wiring()
        .through(
            "account",
            "Lookup",
            "{'ValueMapping': '" + ledger.name() + "', 'Inputs': ['subsidiary']}",
            "code")
        .connect("company", "code.subsidiary");
  }

  /** The grouping code, or else the error. */
  private String lookUp(String account, String subsidiary) {
    JsonNode answer =
        lookup()
            .apply(api, "[{'account': '%s', 'company': '%s'}]".formatted(account, subsidiary))
            .expect(200)
            .json();
    return answer
        .at(answer.get("Errors").isEmpty() ? "/Items/0/code" : "/Errors/0/Message")
        .stringValue();
  }

  private static List<String> codesIn(JsonNode table) {
    return table.get("rows").valueStream().map(row -> row.get("code").asString()).toList();
  }

  private static ApiClient colleague() {
    String email = UUID.randomUUID() + "@example.com";
    api.post("/invitations", Map.of("email", email)).expect(204);
    String invitation =
        api.get("/organizations/" + company.organizationId() + "/invitations")
            .list()
            .getFirst()
            .path("token")
            .asString();
    var account =
        Map.of("email", email, "password", "a long passphrase", "invitation_token", invitation);
    company.anonymous().post("/users", account).expect(201);
    var credentials = Map.of("email", email, "password", "a long passphrase");
    JsonNode login = company.anonymous().post("/authenticate", credentials).expect(201).json();
    return api.withToken(
        api.withToken(login.at("/token/access_token").asString())
            .post("/tokens", Map.of("organization_id", company.organizationId()))
            .expect(201)
            .text("access_token"));
  }
}
