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
import java.util.stream.IntStream;
import org.baseline.localnet.LocalFailure;
import org.baseline.zk.rules.RuleException;
import org.baseline.zk.step.CircuitTooLarge;
import org.baseline.zk.step.Circuits;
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
  private final Optional<ProcessFile> process;
  private final Circuits circuits;

  private WorkflowFile(Yaml document, UsedModels usedModels) {
    root = document.asMapping("a workflow");
    boolean format2 = root.choice("format", "1", "2").filter("2"::equals).isPresent();
    if (format2) {
      root.withOnly(
          "format",
          "name",
          "version",
          "description",
          "roles",
          "players",
          "key",
          "ledger",
          "uses",
          "steps");
    } else {
      root.withoutFormat2("roles", "players", "key", "ledger", "uses");
      root.withOnly("format", "name", "version", "description", "steps");
    }
    name = root.get("name").asScalar("name").value();
    version = root.get("version").asScalar("version").value();
    description = root.text("description");
    sources = root.items("steps").stream().map(step -> step.asMapping("a step")).toList();
    if (format2) {
      sources.forEach(
          step -> {
            var _ = step.text("description");
          });
      ProcessFile read = new ProcessReader(root, sources, usedModels).read();
      process = Optional.of(read);
      steps =
          IntStream.range(0, sources.size())
              .mapToObj(i -> ProcessStepReader.termsOf(read.spec().steps().get(i), sources.get(i)))
              .toList();
      circuits = read.circuits();
    } else {
      process = Optional.empty();
      steps = sources.stream().map(StepReader::read).toList();
      circuits = compileFormat1();
    }
  }

  /**
   * Throws a {@link LocalFailure} that has the line and column of what is wrong. The workflows that
   * it uses are read from the files beside it.
   */
  public static WorkflowFile read(Path file) {
    return read(file, new SiblingModels(file));
  }

  public static WorkflowFile read(Path file, UsedModels usedModels) {
    try {
      return parse(file.toString(), Files.readString(file), usedModels);
    } catch (NoSuchFileException e) {
      throw new LocalFailure("there is no file " + file, e);
    } catch (IOException e) {
      throw new LocalFailure(file + " cannot be read as text in UTF-8", e);
    }
  }

  public static WorkflowFile parse(String fileName, String text) {
    return parse(fileName, text, UsedModels.NONE);
  }

  public static WorkflowFile parse(String fileName, String text, UsedModels usedModels) {
    return new WorkflowFile(YamlParser.parse(fileName, text), usedModels);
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

  public Circuits circuits() {
    return circuits;
  }

  @Override
  public String toString() {
    return name + " " + version;
  }

  /** Empty for format 1. */
  Optional<ProcessFile> process() {
    return process;
  }

  Optional<String> description() {
    return description;
  }

  Optional<String> descriptionOf(int step) {
    return sources.get(step).text("description");
  }

  Place placeOf(String key) {
    return root.partAt(key).place();
  }

  Place placeOf(int step, String key) {
    return sources.get(step).partAt(key).place();
  }

  private WorkflowCircuits compileFormat1() {
    checkSteps();
    checkRules();
    try {
      return WorkflowCircuits.compile(specs());
    } catch (CircuitTooLarge tooLarge) {
      throw placeOf(tooLarge.step(), "name").refusal(String.valueOf(tooLarge.getMessage()));
    }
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
