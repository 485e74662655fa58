package org.baseline.system.workflow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.baseline.system.support.Refusals.assertRefused;

import java.util.List;
import java.util.Map;
import org.baseline.system.support.Party;
import org.baseline.system.support.TestNetwork;
import org.baseline.system.support.Trading;
import org.baseline.yaml.Applier;
import org.baseline.yaml.WorkflowFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

@Tag("slow")
class ApplyProcessIT {
  private static final String FRAMEWORK =
      "{name: Framework, version: 1.0.0, steps: [{name: terms, fields: {most: integer}}]}";
  private static final String FILE =
      """
      format: 2
      name: Tally
      version: 1.0.0
      roles: [owner, auditor]
      players: {owner: Tallier}
      key: id
      uses: {deal: {workflow: Framework, step: terms}}
      ledger:
        sum: {type: decimal, scale: 2, max: 1000}
      steps:
        - name: count
          by: owner
          participants: [owner]
          repeatable: true
          within: 3d
          fields:
            id: string
            weight: {type: decimal, scale: 2, min: 0.10, default: 1.50}
            tags: {type: list, max_items: 2, key: tag, fields: {tag: string}}
          adds: {sum: weight}
          rules: [{rule: ledger.sum < uses.deal.most, message: Too heavy.}]
          checks: [size(id) > 1]
      """;

  private static Party owner;
  private static Applier applier;
  private static Applier.Applied first;

  @BeforeAll
  static void applyOnce() {
    owner = TestNetwork.buyer().newOrganization("Tallier");
    applier = new Applier(owner.api(), TestNetwork.newWorkgroup("Tallies", owner).id(), Map.of());
    apply(FRAMEWORK);
    first = apply(FILE);
  }

  @Test
  void sameFileAgainChangesNothing() {
    assertThat(first.wasThere()).isFalse();
    assertThat(apply(FILE.replace("0.10", "0.1")))
        .isEqualTo(new Applier.Applied(first.workflowId(), first.shield(), true));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      auditor]              | reader]             | differs in its roles
      {owner: Tallier}      | {auditor: Tallier}  | differs in its players
      max: 1000             | max: 999            | differs in its ledger
      participants: [owner] | description: x      | this step is not as
      3d                    | 4d                  | this step is not as
      0.10                  | 0.20                | this step is not as
      1.50                  | 2                   | this step is not as
      key: tag,             | required: false,    | this step is not as
      adds:                 | sets:               | this step is not as
      Too heavy             | Heavy               | this step is not as
      size(id) > 1          | size(id) > 2        | this step is not as
      """)
  void changeUnderTheSameVersionIsRefused(String deployed, String changed, String complaint) {
    assertThatThrownBy(() -> apply(FILE.replace(deployed, changed)))
        .hasMessageContainingAll(complaint, "raise the version");
  }

  @Test
  void newVersionHasAllThatTheLastOneSaid() {
    String deployed = "/workflows/" + first.workflowId();
    String next =
        "/workflows/"
            + owner.api().post(deployed + "/versions", Map.of("version", "9.0.0")).expect(201).id();

    assertThat(termsAt(next)).isEqualTo(termsAt(deployed));
    owner.api().delete(next).expect(204);
  }

  @Test
  void nextVersionMayBeOfFormat1() {
    String id =
        apply(FRAMEWORK.replace("Framework", "Tally").replace("1.0.0", "2.0.0")).workflowId();

    assertThat(owner.api().get("/workflows/" + id).json().path("format").asInt()).isEqualTo(1);
  }

  @Test
  void numberFromBeforeAStepWasUniqueCannotBeUsedAgain() {
    String file =
        "{format: 2, name: Bills, version: 1.0.0, roles: [biller], key: id, steps: [{name: bill, by: biller, key: n, unique: false, fields: {id: string, n: integer}}]}";
    apply(file);
    Trading.among(owner).agree(owner, "bill", "{'id': 'A', 'n': 7}");
    apply(file.replace("1.0.0", "2.0.0").replace("false", "true"));

    assertRefused(
        Trading.send(owner, "bill", "{'id': 'B', 'n': '007'}"), 409, "already used the n 7");
    assertRefused(Trading.send(owner, "bill", "{'id': 'A', 'n': 8}"), 400, "has ended");
  }

  private static List<JsonNode> termsAt(String workflow) {
    return List.of(
        owner
            .api()
            .get(workflow)
            .json()
            .asObject()
            .retain("format", "roles", "players", "key", "ledger", "uses"),
        owner
            .api()
            .get(workflow + "/worksteps")
            .json()
            .path(0)
            .asObject()
            .retain("by", "participant_roles", "after", "within", "adds", "rules", "checks"));
  }

  private static Applier.Applied apply(String text) {
    return applier.apply(WorkflowFile.parse("tally.yaml", text, applier::modelOf), _ -> {});
  }
}
