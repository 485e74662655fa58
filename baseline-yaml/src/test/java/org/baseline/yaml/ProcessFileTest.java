package org.baseline.yaml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.baseline.localnet.Documents;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class ProcessFileTest {
  private static final String FILE =
      """
      format: 2
      name: Orders
      version: 1.0.0
      roles: [buyer, supplier]
      key: number
      ledger:
        sum: {type: integer}
      steps:
        - name: order
          by: buyer
          repeatable: true
          fields:
            number: string
            quantity: {type: integer, min: 1, default: 2}
          adds: {sum: quantity}
          rules:
            - {rule: ledger.sum < 5, message: Too many.}
          checks: [size(number) > 1]
        - name: answer
          by: supplier
          fields: {number: string}
      """;
  private static final String USING =
      FILE.replace("ledger:", "uses: {deal: {workflow: Framework, step: terms}}\nledger:")
          .replace("< 5", "< uses.deal.most");
  private static final String FRAMEWORK =
      "{name: Framework, version: 1.0.0, steps: [{name: terms, fields: {most: integer}}]}";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      format: 2        | format: 1               | 4:1: roles needs format: 2
      by: supplier     | by: carrier             | 20:9: step answer names carrier, which is no role
      by: supplier     | description: x          | 19:5: step answer needs by
      repeatable: true | token: true             | 11:12: step order has a token, and so needs a key
      by: supplier     | by: []                  | 20:9: by must name at least one
      repeatable: true | after: [start, ordr]    | 11:12: step order is after ordr, which is no step
      repeatable: true | ends: done              | 11:11: ends must be completed or cancelled
      {sum: quantity}  | {sun: quantity}         | 15:17: step order changes sun
      {sum: quantity}  | {sum: 1 + amount}       | 15:21:
      ledger.sum < 5   | 5 > amount              | 17:20:
      message:         | mesage:                 | 17:32: mesage is not a key here
      size(number)     | size(numbr)             | 18:19:
      {type: integer}  | {type: integer, per: string} | 7:3: sum needs both per and max_items
      min: 1           | min: one                | 14:38: min must be a number
      min: 1           | min: 3                  | 14:7: the default of quantity
      key: number      | key: id                 | 13:7: step order needs a required field id
      key: number      | players: {byer: Acme}   | 5:11: byer is no role
      """)
  void mistakeIsReportedAtItsPlace(String right, String wrong, String complaint) {
    assertThatThrownBy(() -> WorkflowFile.parse("w.yaml", FILE.replace(right, wrong)))
        .hasMessageStartingWith("w.yaml:" + complaint);
  }

  @Test
  void defaultsReachTheLedgerAndARefusalChangesNothing() {
    Rehearsal run = Rehearsal.of(WorkflowFile.parse("w.yaml", FILE), Map.of());

    assertThat(order(run, "'number': 'A1'").notes()).containsExactly("ledger.sum = 2");
    assertThat(order(run, "'number': 'A1', 'quantity': 3").refusals())
        .singleElement()
        .asString()
        .startsWith("Too many");
    assertThat(order(run, "'number': 'A1'").notes()).containsExactly("ledger.sum = 4");
  }

  @Test
  void checksAndTheWorkflowsKeyAreEnforced() {
    Rehearsal run = Rehearsal.of(WorkflowFile.parse("w.yaml", FILE), Map.of());

    assertThat(order(run, "'number': 'A'").refusals())
        .singleElement()
        .asString()
        .contains("size(number) > 1");
    assertThat(order(run, "'number': 'A1'").refusals()).isEmpty();
    assertThat(order(run, "'number': 'B1'").refusals())
        .containsExactly("number is B1, and the instance's is A1");
  }

  @Test
  void usedModelComesFromTheFileWithThatWorkflowsName() throws IOException {
    Path path = Files.writeString(folder.resolve("w.yaml"), USING);
    Files.writeString(folder.resolve("other.yaml"), "- no: [workflow");
    assertThatThrownBy(() -> WorkflowFile.read(path))
        .hasMessageEndingWith(
            "w.yaml:6:14: no YAML file beside this one has the workflow Framework");

    Files.writeString(folder.resolve("f.yml"), FRAMEWORK);
    WorkflowFile file = WorkflowFile.read(path);
    Rehearsal run = Rehearsal.of(file, Map.of("deal", json("'most': 3")));

    assertThat(order(run, "'number': 'A1'").refusals()).isEmpty();
    assertThat(order(run, "'number': 'A1'").refusals()).isNotEmpty();
    assertThatThrownBy(() -> Rehearsal.of(file, Map.of())).hasMessageContaining("--use deal=FILE");
    assertThatThrownBy(() -> Rehearsal.of(file, Map.of("deal", json(""))))
        .hasMessageContaining("most");
  }

  @Test
  void roleIsLimitedByTheFileOrByAParty() {
    WorkflowFile file =
        WorkflowFile.parse(
            "w.yaml", FILE.replace("ledger:", "players: {buyer: [us, Bolt]}\nledger:"));
    List<JsonNode> members =
        List.of(json("'name': 'Acme', 'address': '0xa'"), json("'name': 'Bolt', 'address': '0xb'"));

    assertThat(
            new Cast(members, Map.of("us", "Acme", "supplier", "bolt"))
                .playersOf(file, file.process().orElseThrow()))
        .isEqualTo(Map.of("buyer", List.of("0xa", "0xb"), "supplier", List.of("0xb")));
    assertThatThrownBy(
            () ->
                new Cast(members, Map.of("carrier", "Bolt"))
                    .playersOf(file, file.process().orElseThrow()))
        .hasMessageContaining("no role or player carrier");
  }

  private static Rehearsal.Verdict order(Rehearsal run, String fields) {
    return run.submit(0, json(fields), Instant.parse("2026-03-02T09:00:00Z"));
  }

  private static JsonNode json(String fields) {
    return Documents.JSON.readTree("{" + fields.replace('\'', '"') + "}");
  }
}
