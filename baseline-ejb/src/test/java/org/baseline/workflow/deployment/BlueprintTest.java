package org.baseline.workflow.deployment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.UUID;
import org.baseline.platform.Address;
import org.baseline.platform.Json;
import org.baseline.platform.Refusal;
import org.baseline.zk.record.Violation;
import org.baseline.zk.step.Circuits;
import org.junit.jupiter.api.Test;

class BlueprintTest {
  private static final Address DEPLOYER = address(1);
  private static final Address OTHER = address(2);
  private static final String PROCESS =
      """
      , "process": {"roles": ["buyer", "supplier"], "players": {}, "key": "number", "uses": {},
        "ledger": {"a": {"type": "integer"}, "b": {"type": "integer"}}, "notice_seconds": 60}
      """;
  private static final String FLOW =
      """
      , "flow": {"by": ["buyer"], "adds": {"a": "quantity"}, "sets": {}}
      """;
  private static final String DEFINITION =
      """
      {"circuit_format": %2$d, "workflow_id": "%1$s", "workgroup_id": "%1$s",
       "initial_workflow_id": "%1$s", "name": "Orders", "description": null, "version": "1.0.0",
       "metadata": null,
       "steps": [{"id": "%1$s", "name": "order", "description": null, "require_finality": true,
         "metadata": {"prover": {}, "mapping_model_id": "%1$s", "repeatable": true},
         "constraints": [{"id": "%1$s", "created_at": "2026-01-01T00:00:00Z",
           "expression": "quantity > 0", "description": null, "execution_requirement": true,
           "finality_requirement": false}],
         "participants": null %3$s}],
       "mappings": [{"id": "%1$s", "author_id": "%1$s", "content": {"name": "m",
         "description": null, "type": "m", "version": null, "ref_mapping_id": null,
         "models": [{"id": "%1$s", "type": "order", "description": null, "primary_key": null,
           "standard": null, "ref_model_id": null, "fields": [%5$s, %6$s]}]}}] %4$s}
      """;
  private static final String FORMAT_1 = text(1, "", "");
  private static final String FORMAT_2 = text(2, FLOW, PROCESS);

  @Test
  void format1IsWrittenWithNoNewKeyAndHasNoDefaults() {
    assertThat(Json.write(read(FORMAT_1))).isEqualTo(Json.write(Json.tree(FORMAT_1)));
    assertThat(compile(FORMAT_1).process()).isEmpty();
    assertThat(compile(FORMAT_1).circuits().withDefaults(0, Json.tree("{}"))).isEmpty();
  }

  @Test
  void format2HasDefaultsAndNeedsItsKey() {
    Circuits circuits = compile(FORMAT_2).circuits();

    assertThat(circuits.withDefaults(0, Json.tree("{}")).path("quantity").intValue()).isEqualTo(1);
    assertThat(circuits.violations(0, Json.tree("{\"quantity\": 1}")))
        .extracting(Violation::field)
        .containsExactly("number");
  }

  @Test
  void repeatableStepFollowsItself() {
    assertThat(compile(FORMAT_2).circuits().order().mayFollow(0, 0)).isTrue();
  }

  @Test
  void flawIsAProblemWithItsPath() {
    assertThatThrownBy(
            () -> compile(FORMAT_2.replace("\"by\":", "\"after\": [\"start\", \"x\"], \"by\":")))
        .isInstanceOfSatisfying(
            Refusal.class,
            refusal ->
                assertThat(refusal.problems())
                    .extracting(Refusal.Problem::field)
                    .containsExactly("worksteps[0].after"));
  }

  @Test
  void rolesAreNeverPassedOverAsFormat1() {
    assertThatThrownBy(() -> compile(text(1, FLOW, ""))).hasMessageContaining("only format 2");
    assertThatThrownBy(() -> compile(text(1, "", PROCESS))).hasMessageContaining("only there");
    assertThatThrownBy(() -> compile(text(2, FLOW, ""))).hasMessageContaining("only there");
  }

  @Test
  void firstStepIsTheDeployersUnlessPlayersAreNamed() {
    Blueprint open = compile(FORMAT_2);
    Blueprint named =
        compile(
            FORMAT_2.replace("\"players\": {}", "\"players\": {\"buyer\": [\"" + OTHER + "\"]}"));

    assertThat(open.mayPlay("buyer", DEPLOYER, DEPLOYER)).isTrue();
    assertThat(open.mayPlay("buyer", OTHER, DEPLOYER)).isFalse();
    assertThat(open.mayPlay("supplier", OTHER, DEPLOYER)).isTrue();
    assertThat(named.mayPlay("buyer", OTHER, DEPLOYER)).isTrue();
    assertThat(named.mayPlay("buyer", DEPLOYER, DEPLOYER)).isFalse();
  }

  @Test
  void digestBindsNamesAndSurvivesStorage() {
    Definition definition = read(FORMAT_2);

    assertThat(definition.digest())
        .matches("[0-9a-f]{64}")
        .isEqualTo(read(Json.write(definition)).digest())
        .isNotEqualTo(read(FORMAT_2.replace("Orders", "Offers")).digest());
  }

  @Test
  void definitionsWithOneDigestHaveOneLedger() {
    String swapped =
        FORMAT_2.replace(
            "\"a\": {\"type\": \"integer\"}, \"b\"", "\"b\": {\"type\": \"integer\"}, \"a\"");

    assertThat(swapped).isNotEqualTo(FORMAT_2);
    assertThat(read(swapped).digest()).isEqualTo(read(FORMAT_2).digest());
    assertThat(compile(swapped).process()).isEqualTo(compile(FORMAT_2).process());
  }

  private static String text(int format, String flow, String process) {
    String field =
        """
        {"id": "%s", "name": "%s", "type": "integer", "description": null, "default_value": %s,
         "primary_key": false, "required": false, "scale": null, "max_items": null, "fields": [],
         "ref_field_id": null}
        """;
    var id = new UUID(0, 1);
    return DEFINITION.formatted(
        id,
        format,
        flow,
        process,
        field.formatted(id, "number", "null"),
        field.formatted(id, "quantity", "1"));
  }

  private static Blueprint compile(String json) {
    return Blueprint.compile(read(json));
  }

  private static Definition read(String json) {
    return Json.read(json, Definition.class);
  }

  private static Address address(int number) {
    return Json.read("\"0x%040x\"".formatted(number), Address.class);
  }
}
