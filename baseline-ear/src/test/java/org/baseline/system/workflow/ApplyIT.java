package org.baseline.system.workflow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.baseline.system.support.Flow;
import org.baseline.system.support.Party;
import org.baseline.system.support.TestNetwork;
import org.baseline.yaml.Applier;
import org.baseline.yaml.WorkflowFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

@Tag("slow")
class ApplyIT {
  private static final String FILE =
      """
      name: Tally
      version: 1.0.0
      steps:
        - name: count
          participants: [owner]
          approval: manual
          key: id
          fields:
            id: {type: string, required: true}
            weight: {type: decimal, scale: 2}
            tags: {type: list, max_items: 2, fields: {tag: any}}
          rules: [weight > 0]
          finality_rules: [weight < 9]
      """;

  private static Party owner;
  private static String workgroupId;
  private static Applier.Applied first;

  @BeforeAll
  static void applyOnce() {
    owner = TestNetwork.buyer().newOrganization("Tallier");
    workgroupId = TestNetwork.newWorkgroup("Tallies", owner).id();
    first = apply(FILE);
  }

  @Test
  void sameFileAgainChangesNothing() {
    List<JsonNode> before = everything();

    assertThat(first.wasThere()).isFalse();
    assertThat(apply("# A comment is no change.\n" + FILE))
        .isEqualTo(new Applier.Applied(first.workflowId(), first.shield(), true));
    assertThat(everything()).isEqualTo(before);
  }

  @ParameterizedTest
  @CsvSource({
    "weight > 0, weight > 1",
    "weight < 9, weight < 8",
    "scale: 2, scale: 3",
    "manual, automatic",
    "key: id, key: weight"
  })
  void changeUnderTheSameVersionIsRefused(String deployed, String changed) {
    assertThatThrownBy(() -> apply(FILE.replace(deployed, changed)))
        .hasMessage(
            "tally.yaml:4:11: this step is not as it is deployed in Tally 1.0.0: raise the version");
  }

  @Test
  void higherVersionReplacesWhatAnInterruptedRunLeft() {
    String versions = "/workflows/" + first.workflowId() + "/versions";
    String mappingId = owner.api().post("/mappings", Map.of("type", "left")).expect(201).id();
    var leftover = Map.of("version", "1.1.0", "metadata", Map.of("applied_mapping_id", mappingId));
    owner.api().post(versions, leftover).expect(201);

    String next = apply(FILE.replace("1.0.0", "1.1.0").replace("count", "recount")).workflowId();

    assertThat(owner.api().get(versions).list())
        .extracting(version -> version.path("workflow_id").asString())
        .containsExactly(first.workflowId(), next);
    assertThat(new Flow(next, List.of(owner)).steps(owner))
        .extracting(step -> step.path("name").asString())
        .containsExactly("recount");
    assertThat(owner.api().get("/mappings").body()).doesNotContain(mappingId);
  }

  @Test
  void lowerVersionIsRefusedAtItsLineAndLeavesNothing() {
    List<JsonNode> before = everything();

    assertThatThrownBy(() -> apply(FILE.replace("1.0.0", "0.9.0")))
        .hasMessageStartingWith("tally.yaml:2:10: version must be higher");
    assertThat(everything()).isEqualTo(before);
  }

  @Test
  void draftOfAColleagueIsLeftAlone() {
    var draft = Map.of("workgroup_id", workgroupId, "name", "Sketch", "version", "1.0.0");
    String id = owner.api().post("/workflows", draft).expect(201).id();

    assertThatThrownBy(() -> apply(FILE.replace("Tally", "Sketch")))
        .hasMessageContaining("someone has drafted Sketch 1.0.0");
    owner.api().get("/workflows/" + id).expect(200);
  }

  private static Applier.Applied apply(String text) {
    return new Applier(owner.api(), null, Map.of("owner", "Tallier"))
        .apply(WorkflowFile.parse("tally.yaml", text), _ -> {});
  }

  private static List<JsonNode> everything() {
    return List.of(owner.api().get("/workflows").json(), owner.api().get("/mappings").json());
  }
}
