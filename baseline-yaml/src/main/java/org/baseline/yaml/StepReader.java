package org.baseline.yaml;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.baseline.zk.record.Field;
import org.baseline.zk.record.Model;
import org.baseline.zk.record.Violation;
import org.baseline.zk.step.StepSpec;

/** Reads one entry of a file's {@code steps}. */
final class StepReader {
  private static final String[] TYPES = {
    "string", "integer", "decimal", "boolean", "date", "datetime", "list", "any"
  };

  private StepReader() {}

  static StepTerms read(Yaml.Mapping step) {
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
            new Model(fields(step.get("fields"))),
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
        step.choice("approval", "automatic", "manual").filter("manual"::equals).isPresent(),
        step.items("participants").stream()
            .map(name -> name.asScalar("a participant").value())
            .collect(Collectors.toUnmodifiableSet()));
  }

  static List<Yaml.Scalar> rules(Yaml.Mapping step, String key) {
    return step.items(key).stream().map(rule -> rule.asScalar("a rule")).toList();
  }

  private static List<Field> fields(Yaml fields) {
    var read = new ArrayList<Field>();
    fields.asMapping("fields").entries().forEach((name, entry) -> read.add(field(name, entry)));
    return read;
  }

  private static Field field(String name, Yaml.Entry entry) {
    Yaml.Mapping settings =
        entry.value() instanceof Yaml.Mapping given
            ? given
            : new Yaml.Mapping(entry.place(), new LinkedHashMap<>(Map.of("type", entry)));
    String type =
        settings
            .choice("type", TYPES)
            .orElseThrow(() -> entry.place().refusal(name + " needs a type"));
    switch (type) {
      case "decimal" -> settings.withOnly("type", "required", "scale");
      case "list" -> settings.withOnly("type", "required", "max_items", "fields");
      default -> settings.withOnly("type", "required");
    }
    var field =
        new Field(
            name,
            type,
            settings.flag("required").orElse(false),
            settings.number("scale").orElse(null),
            settings.number("max_items").orElse(null),
            settings.find("fields").map(StepReader::fields).orElse(List.of()));
    List<Violation> problems = new Model(List.of(field)).problems();
    if (!problems.isEmpty()) {
      throw entry.place().refusal(problems.getFirst().message());
    }
    return field;
  }
}
