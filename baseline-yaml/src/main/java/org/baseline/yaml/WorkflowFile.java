package org.baseline.yaml;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.baseline.localnet.LocalFailure;
import org.baseline.zk.rules.RuleException;
import org.baseline.zk.step.CircuitTooLarge;
import org.baseline.zk.step.StepSpec;
import org.baseline.zk.step.WorkflowCircuits;

/** A workflow file whose models and rules compile. */
public final class WorkflowFile {
  private final Yaml.Mapping root;
  private final String name;
  private final String version;
  private final Optional<String> description;
  private final List<Yaml.Mapping> sources;
  private final List<StepTerms> steps;
  private final WorkflowCircuits circuits;

  private WorkflowFile(Yaml document) {
    root = document.asMapping("a workflow");
    var _ = root.choice("format", "1");
    root.withOnly("format", "name", "version", "description", "steps");
    name = root.get("name").asScalar("name").value();
    version = root.get("version").asScalar("version").value();
    description = root.text("description");
    sources = root.items("steps").stream().map(step -> step.asMapping("a step")).toList();
    steps = sources.stream().map(StepReader::read).toList();
    checkSteps();
    checkRules();
    try {
      circuits = WorkflowCircuits.compile(specs());
    } catch (CircuitTooLarge tooLarge) {
      throw placeOf(tooLarge.step(), "name").refusal(String.valueOf(tooLarge.getMessage()));
    }
  }

  /** Throws a {@link LocalFailure} that has the line and column of what is wrong. */
  public static WorkflowFile read(Path file) {
    try {
      return parse(file.toString(), Files.readString(file));
    } catch (NoSuchFileException e) {
      throw new LocalFailure("there is no file " + file, e);
    } catch (IOException e) {
      throw new LocalFailure(file + " cannot be read as text in UTF-8", e);
    }
  }

  public static WorkflowFile parse(String fileName, String text) {
    return new WorkflowFile(YamlParser.parse(fileName, text));
  }

  public String name() {
    return name;
  }

  public String version() {
    return version;
  }

  public List<StepTerms> steps() {
    return steps;
  }

  public WorkflowCircuits circuits() {
    return circuits;
  }

  @Override
  public String toString() {
    return name + " " + version;
  }

  Optional<String> description() {
    return description;
  }

  Optional<String> descriptionOf(int step) {
    return sources.get(step).text("description");
  }

  Place placeOf(String key) {
    return placeIn(root, key);
  }

  Place placeOf(int step, String key) {
    return placeIn(sources.get(step), key);
  }

  private static Place placeIn(Yaml.Mapping mapping, String key) {
    return mapping.find(key).orElse(mapping).place();
  }

  private void checkSteps() {
    if (steps.isEmpty()) {
      throw placeOf("steps").refusal("a workflow needs steps");
    }
    if (steps.size() > WorkflowCircuits.MAX_STEPS) {
      throw placeOf(WorkflowCircuits.MAX_STEPS, "name")
          .refusal("a workflow has at most " + WorkflowCircuits.MAX_STEPS + " steps");
    }
    var names = new HashSet<String>();
    for (int i = 0; i < steps.size(); i++) {
      var _ = descriptionOf(i);
      if (!names.add(steps.get(i).name().toLowerCase(Locale.ROOT))) {
        throw placeOf(i, "name").refusal("an earlier step has this name");
      }
    }
    if (!steps.getLast().requireFinality()) {
      throw placeOf(steps.size() - 1, "require_finality")
          .refusal("the last step must require finality");
    }
  }

  /** Every rule that is wrong, so that one run shows them all. */
  private void checkRules() {
    var problems = new ArrayList<String>();
    for (int i = 0; i < steps.size(); i++) {
      for (String key : List.of("rules", "finality_rules")) {
        for (Yaml.Scalar rule : StepReader.rules(sources.get(i), key)) {
          try {
            WorkflowCircuits.checkRule(specs().subList(0, i + 1), rule.value());
          } catch (RuleException e) {
            problems.add(rule.placeOf(e.column()).says(e.reason()));
          }
        }
      }
    }
    if (!problems.isEmpty()) {
      throw new LocalFailure(String.join("\n", problems));
    }
  }

  private List<StepSpec> specs() {
    return steps.stream().map(StepTerms::spec).toList();
  }
}
