package org.baseline.yaml;

import java.util.List;
import java.util.stream.Collectors;
import org.baseline.zk.record.Model;
import org.baseline.zk.step.StepSpec;

/** Reads one entry of a file's {@code steps}, in format 1. */
final class StepReader {
  private StepReader() {}

  static StepTerms read(Yaml.Mapping step) {
    step.withoutFormat2(
        "by", "after", "ends", "within", "unique", "token", "adds", "sets", "checks");
    step.withOnly(
        "name",
        "description",
        "participants",
        "repeatable",
        "approval",
        "require_finality",
        "key",
        "fields",
        "rules",
        "finality_rules");
    var spec =
        new StepSpec(
            step.get("name").asScalar("name").value(),
            new Model(FieldReader.FORMAT_1.fields(step.get("fields"))),
            rules(step, "rules").stream().map(Yaml.Scalar::value).toList(),
            rules(step, "finality_rules").stream().map(Yaml.Scalar::value).toList(),
            step.flag("repeatable").orElse(false));
    String key = step.text("key").orElse(null);
    if (key != null && spec.model().field(key).isEmpty()) {
      throw step.get("key").place().refusal("the step has no field " + key);
    }
    if (step.find("participants").isPresent() && step.items("participants").isEmpty()) {
      throw step.get("participants").place().refusal("name a participant, or leave this key out");
    }
    return new StepTerms(
        spec,
        key,
        step.flag("require_finality").orElse(true),
        needsApproval(step),
        step.items("participants").stream()
            .map(name -> name.asScalar("a participant").value())
            .collect(Collectors.toUnmodifiableSet()),
        null);
  }

  static boolean needsApproval(Yaml.Mapping step) {
    return step.choice("approval", "automatic", "manual").filter("manual"::equals).isPresent();
  }

  static List<Yaml.Scalar> rules(Yaml.Mapping step, String key) {
    return step.items(key).stream().map(rule -> rule.asScalar("a rule")).toList();
  }
}
