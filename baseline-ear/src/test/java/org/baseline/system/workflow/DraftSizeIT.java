package org.baseline.system.workflow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.baseline.system.support.Refusals.assertRefused;

import java.util.Map;
import org.baseline.localnet.ApiClient;
import org.baseline.localnet.Reply;
import org.baseline.platform.Json;
import org.baseline.system.support.Flow;
import org.baseline.system.support.Party;
import org.baseline.system.support.Step;
import org.baseline.system.support.TestNetwork;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** Whichever change makes a draft too large for its circuits is refused, and leaves no trace. */
@Tag("slow")
class DraftSizeIT {
  private static final String RULE = "lines.all(l, l.quantity > 0)";
  private static final String TOO_LARGE = "step bulk needs more than 131068 constraints";

  private final Party author = TestNetwork.buyer();
  private final ApiClient api = author.api();

  @Test
  void ruleIsRefusedWhenAddedOrChanged() {
    Flow draft = Flow.draft(new Step("bulk", lines(10_000)).rule("size(lines) > 0"));
    String rules = draft.pathOf(author, "bulk") + "/constraints";
    JsonNode saved = api.get(rules).json();
    var rule = Map.of("expression", RULE);

    assertRefused(api.post(rules, rule), 422, TOO_LARGE);
    assertRefused(api.put(rules + "/" + saved.at("/0/id").asString(), rule), 422, TOO_LARGE);
    assertThat(api.get(rules).json()).isEqualTo(saved);
  }

  @Test
  void stepCannotTakeAModelThatIsTooLargeForItsRules() {
    Flow draft =
        Flow.draft(new Step("bulk", lines(5)).rule(RULE), new Step("other", lines(10_000)));
    JsonNode saved = draft.step(author, "bulk");
    var otherModel = Map.of("metadata", draft.step(author, "other").path("metadata"));

    assertRefused(api.put(draft.pathOf(author, "bulk"), otherModel), 422, TOO_LARGE);
    assertThat(draft.step(author, "bulk")).isEqualTo(saved);
  }

  @Test
  void stepCannotMoveToWhereARuleReadsTooMuchOfIt() {
    Flow draft =
        Flow.draft(
            new Step("small", lines(5)),
            Step.counting("receipt").rule("steps.small." + RULE),
            new Step("bulk", lines(10_000)));
    String bulk = draft.pathOf(author, "bulk");
    api.delete(draft.pathOf(author, "small")).expect(204);
    JsonNode renamed =
        draft.step(author, "bulk").asObject().retain("metadata").put("name", "small");
    api.put(bulk, renamed).expect(204);

    assertRefused(api.put(bulk, Map.of("cardinality", 1)), 422, "step small needs more than");
    assertThat(draft.step(author, "small").path("cardinality").asInt()).isEqualTo(2);
  }

  @Test
  void mappingCannotOutgrowADraftThatUsesIt() {
    Flow draft = Flow.draft(new Step("bulk", lines(5)).rule(RULE));
    String modelId = draft.step(author, "bulk").at("/metadata/mapping_model_id").asString();
    String mapping =
        api.get("/mappings?rpp=1000").list().stream()
            .filter(each -> each.at("/models/0/id").asString("").equals(modelId))
            .map(each -> "/mappings/" + each.path("id").asString())
            .findFirst()
            .orElseThrow();

    resize(mapping, 6).expect(204);
    assertRefused(resize(mapping, 10_000), 422, "in the draft workflow Test, " + TOO_LARGE);
    api.delete(draft.path()).expect(204);
    resize(mapping, 10_000).expect(204);
  }

  private Reply resize(String mapping, int maxItems) {
    String change = "{\"models\": [{\"type\": \"bulk\", \"fields\": %s}]}";
    return api.put(mapping, Json.tree(change.formatted(lines(maxItems))));
  }

  private static String lines(int maxItems) {
    return """
    [{"name": "lines", "type": "list", "max_items": %d,
      "fields": [{"name": "quantity", "type": "integer"}]}]
    """
        .formatted(maxItems);
  }
}
