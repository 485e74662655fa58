package org.baseline.system.workflow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.baseline.system.support.Refusals.assertRefused;

import java.util.Map;
import org.baseline.localnet.ApiClient;
import org.baseline.localnet.Reply;
import org.baseline.platform.Json;
import org.baseline.system.support.TestNetwork;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** A workflow of format 2 is written a piece at a time, and read back as it was written. */
class ProcessDraftsIT {
  private static final String MODEL =
      """
      {"type": "process-draft", "models": [{"type": "order", "fields": [
        {"name": "number", "type": "string"},
        {"name": "quantity", "type": "integer", "default": 1}]}]}
      """;

  private final ApiClient api = TestNetwork.buyer().api();
  private final JsonNode mapping = api.post("/mappings", Json.tree(MODEL)).expect(201).json();
  private final String draft =
      "/workflows/"
          + api.post(
                  "/workflows",
                  Map.of(
                      "name",
                      "Drafted",
                      "version",
                      "1.0.0",
                      "workgroup_id",
                      TestNetwork.workgroupId()))
              .expect(201)
              .id();

  @Test
  void allOfItIsReadBack() {
    JsonNode terms =
        json(
            """
        'roles': ['buyer', 'supplier'], 'key': 'number',
        'players': {'supplier': ['0x00000000000000000000000000000000000000a1']},
        'ledger': {'open': {'type': 'decimal', 'per': 'string', 'max_items': 2, 'scale': 2, 'min': 0.01}},
        'uses': {'deal': {'workflow': 'Not yet there', 'step': 'prices'}}
        """);
    String keys =
        """
        'by': ['buyer'], 'after': ['start', 'answer'], 'within': '3d', 'key': 'number', 'unique': true,
        'adds': {'open': '{number: quantity}'}, 'rules': [{'rule': 'quantity > 0', 'message': 'None.'}],
        'checks': [{'rule': 'size(number) > 1'}]
        """;
    api.put(draft, terms).expect(204);
    api.put(draft, Map.of("description", "Changes no term")).expect(204);
    JsonNode order = add("order", keys + ", 'participants': ['buyer']").expect(201).json();
    String path = draft + "/worksteps/" + order.path("id").asString();
    api.put(path, order).expect(204);

    assertThat(api.get(draft).json().properties())
        .containsAll(terms.properties())
        .containsAll(json("'format': 2").properties());
    assertThat(api.get(path).json().properties())
        .containsAll(json(keys + ", 'participant_roles': ['buyer']").properties());
    assertThat(api.get(path + "/constraints").list())
        .extracting(rule -> rule.path("check").asBoolean())
        .containsExactly(false, true);
    assertRefused(api.post(draft + "/deploy"), 422, "no workflow named Not yet there");
    api.put(draft, json("'uses': {}")).expect(204);
    assertRefused(api.post(draft + "/deploy"), 422, "is after answer, which is no step");
  }

  @Test
  void flawIsRefusedWhenItIsSavedAndLeavesNothing() {
    api.put(draft, json("'roles': ['buyer']")).expect(204);
    add("order", "'by': 'buyer'").expect(201);
    add("change", "'by': 'buyer'").expect(201);
    String bill =
        draft
            + "/worksteps/"
            + add("bill", "'after': ['order', 'change'], 'ends': 'completed'").expect(201).id();
    String rule = "steps.change.quantity > 0";

    assertRefused(add("late", "'by': 'buyer'"), 422, "would follow bill, which ends the instance");
    assertRefused(add("loop", "'after': 'loop'"), 422, "cannot be reached");
    assertRefused(
        api.post(bill + "/constraints", Map.of("expression", rule)), 422, "may not have run");
    assertRefused(api.put(draft, json("'roles': ['a b']")), 422, "is no name");
    assertRefused(api.put(draft, json("'format': 1")), 422, "only format 2");
    assertThat(api.get(draft + "/worksteps").list()).hasSize(3);
    assertThat(api.get(bill + "/constraints").list()).isEmpty();

    var trial =
        Map.of("expression", "!has(steps.change) || " + rule, "record", Map.of("number", "1"));
    assertThat(
            api.post(bill + "/constraints/check", trial)
                .expect(200)
                .json()
                .path("holds")
                .asBoolean())
        .isTrue();
  }

  @Test
  void ruleOrModelOfFormat2ChangesTheFormat() {
    String order =
        draft + "/worksteps/" + add("order", "'rules': ['quantity > 0']").expect(201).id();
    assertThat(format()).isEqualTo(1);

    String rule =
        api.post(order + "/constraints", Map.of("expression", "abs(quantity) < 9"))
            .expect(201)
            .id();
    assertThat(format()).isEqualTo(2);

    api.delete(order + "/constraints/" + rule).expect(204);
    api.put(draft, json("'format': 1")).expect(204);
    assertThat(format()).isEqualTo(1);

    String bounded = "/mappings/" + mapping.path("id").asString();
    api.put(bounded, Json.tree(MODEL.replace("\"default\"", "\"min\""))).expect(204);
    assertThat(format()).isEqualTo(2);
    assertThat(api.get("/mappings?rpp=1000").list())
        .filteredOn(each -> each.path("id").equals(mapping.path("id")))
        .singleElement()
        .satisfies(each -> assertThat(each.at("/models/0/fields/1/min").asInt()).isEqualTo(1));
  }

  private int format() {
    return api.get(draft).json().path("format").asInt();
  }

  private Reply add(String name, String keys) {
    String step = "'name': '%s', 'metadata': {'mapping_model_id': '%s'}, %s";
    return api.post(
        draft + "/worksteps",
        json(step.formatted(name, mapping.at("/models/0/id").asString(), keys)));
  }

  private static JsonNode json(String keys) {
    return Json.tree("{" + keys.replace('\'', '"') + "}");
  }
}
