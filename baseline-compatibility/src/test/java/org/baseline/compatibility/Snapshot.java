package org.baseline.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.baseline.localnet.Member;
import tools.jackson.databind.JsonNode;

/** What some routes answered. A later version must answer the same, and may add fields. */
record Snapshot(Member member, Map<String, JsonNode> answers) {
  static Snapshot take(Member member, List<String> paths) {
    var answers = new LinkedHashMap<String, JsonNode>();
    paths.forEach(path -> answers.put(path, member.api().get(path).expect(200).json()));
    return new Snapshot(member, answers);
  }

  void assertUnchanged() {
    answers.forEach(
        (path, then) -> {
          JsonNode now = member.api().get(path).expect(200).json();
          assertThat(withFieldsOf(then, now)).as("%s at %s", path, member).isEqualTo(then);
        });
  }

  /** For answers that are lists: compares only these fields of each item. */
  void assertUnchangedIn(String... fields) {
    var narrowed = new LinkedHashMap<String, JsonNode>();
    answers.forEach((path, list) -> narrowed.put(path, list.deepCopy()));
    narrowed.values().forEach(list -> list.forEach(item -> item.asObject().retain(fields)));
    new Snapshot(member, narrowed).assertUnchanged();
  }

  private static JsonNode withFieldsOf(JsonNode then, JsonNode now) {
    if (then.isObject() && now.isObject()) {
      now.asObject().retain(then.propertyNames());
      then.forEachEntry((name, value) -> withFieldsOf(value, now.path(name)));
    } else if (then.isArray()) {
      for (int i = 0; i < then.size(); i++) {
        withFieldsOf(then.get(i), now.path(i));
      }
    }
    return now;
  }
}
