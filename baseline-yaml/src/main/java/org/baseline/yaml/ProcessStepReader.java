package org.baseline.yaml;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.baseline.zk.process.Flow;
import org.baseline.zk.process.ProcessStep;
import org.baseline.zk.process.StatedRule;
import org.baseline.zk.record.Field;
import org.baseline.zk.record.Model;
import org.baseline.zk.step.StepSpec;
import org.jspecify.annotations.Nullable;

/** Reads one entry of a file's {@code steps}, in format 2. */
final class ProcessStepReader {
  private ProcessStepReader() {}

  /**
   * A key is required unless it says otherwise, which the compiler then refuses.
   *
   * @param above the name of the step above it
   */
  static ProcessStep read(Yaml.Mapping step, String above, @Nullable String workflowKey) {
    step.withOnly(
        "name",
        "description",
        "by",
        "participants",
        "after",
        "repeatable",
        "ends",
        "within",
        "approval",
        "require_finality",
        "key",
        "unique",
        "token",
        "fields",
        "adds",
        "sets",
        "rules",
        "checks",
        "finality_rules");
    String name = step.get("name").asScalar("name").value();
    String key = step.text("key").orElse(null);
    var fields = new ArrayList<Field>();
    for (Field field : FieldReader.FORMAT_2.fields(step.get("fields"))) {
      Yaml.Entry entry = requireNonNull(step.entriesOf("fields").get(field.name()));
      boolean isKey = field.name().equals(key) || field.name().equals(workflowKey);
      fields.add(
          isKey && FieldReader.settingsOf(entry).flag("required").orElse(true)
              ? field.asRequired(field.name())
              : field);
    }
    List<String> after = step.names("after").orElse(null);
    if (step.flag("repeatable").orElse(false)) {
      after =
          Stream.concat(requireNonNullElse(after, List.of(above)).stream(), Stream.of(name))
              .distinct()
              .toList();
    }
    return new ProcessStep(
        name,
        new Model(fields),
        new Flow(
            step.names("by").orElse(List.of()),
            step.names("participants").orElse(null),
            after,
            step.choice("ends", "completed", "cancelled")
                .map(ending -> Flow.Ending.valueOf(ending.toUpperCase(Locale.ROOT)))
                .orElse(null),
            step.text("within").orElse(null),
            key,
            step.flag("unique").orElse(false),
            step.flag("token").orElse(false)),
        step.flag("require_finality").orElse(true),
        Stream.of(StatedRule.Kind.values()).flatMap(kind -> rules(step, kind)).toList(),
        postings(step, "adds"),
        postings(step, "sets"));
  }

  static StepTerms termsOf(ProcessStep step, Yaml.Mapping source) {
    return new StepTerms(
        new StepSpec(
            step.name(),
            step.model(),
            texts(step, StatedRule.Kind.PROVED),
            texts(step, StatedRule.Kind.FINALITY),
            false),
        step.flow().key(),
        step.requiresFinality(),
        StepReader.needsApproval(source),
        Set.of(),
        step);
  }

  /** The key of a step that has the rules of this kind, in a file and in the API. */
  static String keyOf(StatedRule.Kind kind) {
    return switch (kind) {
      case PROVED -> "rules";
      case CHECK -> "checks";
      case FINALITY -> "finality_rules";
    };
  }

  /** A rule is its text alone, or {@code {rule, message}}. */
  static Yaml.Scalar textOf(Yaml rule) {
    return rule instanceof Yaml.Mapping worded
            && (worded.find("rule").isPresent() || worded.find("message").isPresent())
        ? worded.withOnly("rule", "message").get("rule").asScalar("a rule")
        : rule.asScalar("a rule");
  }

  private static Stream<StatedRule> rules(Yaml.Mapping step, StatedRule.Kind kind) {
    return step.items(keyOf(kind)).stream()
        .map(
            rule ->
                new StatedRule(
                    kind,
                    textOf(rule).value(),
                    rule instanceof Yaml.Mapping worded
                        ? worded.text("message").orElse(null)
                        : null));
  }

  static List<String> texts(ProcessStep step, StatedRule.Kind kind) {
    return step.rules().stream().filter(rule -> rule.kind() == kind).map(StatedRule::text).toList();
  }

  private static Map<String, String> postings(Yaml.Mapping step, String key) {
    var postings = new HashMap<String, String>();
    step.entriesOf(key)
        .forEach(
            (name, entry) -> postings.put(name, entry.value().asScalar(key + "." + name).value()));
    return postings;
  }
}
