package org.baseline.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Stack;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.baseline.yaml.Rehearsal;
import org.baseline.yaml.StepTerms;
import org.baseline.yaml.WorkflowFile;
import org.baseline.zk.process.ProcessCircuits;
import org.baseline.zk.step.Circuits;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.IParameterConsumer;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import tools.jackson.databind.JsonNode;

@Command(
    name = "check",
    header = "Try a workflow file and its rules, with no node.",
    description = {
      "Compiles the file, prints the size of each step's circuit, and tries the records in turn as"
          + " those of one instance. Exits with 1 if a node would refuse any."
    })
final class CheckCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Parameters(index = "0", paramLabel = "FILE", description = "A workflow in YAML.")
  Path path = Path.of("");

  @Parameters(
      index = "1..*",
      paramLabel = "[STEP=]RECORD",
      description =
          "A JSON file. Unless STEP says, it is for the step that its name starts with, or else"
              + " for the next.")
  List<String> records = List.of();

  @Option(
      names = "--at",
      paramLabel = "TIME",
      parameterConsumer = TimeOfNextRecord.class,
      description =
          "The time of the records after it, such as 2026-01-31T09:30:00Z (default: now).")
  Map<Integer, Instant> times = new HashMap<>();

  @Option(
      names = "--use",
      paramLabel = "NAME=RECORD",
      description = "A JSON file with the record that the workflow uses under this name.")
  Map<String, Path> used = new LinkedHashMap<>();

  /** Notes a time under the number of the record that it stands before. */
  static final class TimeOfNextRecord implements IParameterConsumer {
    @Override
    @SuppressWarnings("JdkObsolete") // The interface has a Stack.
    public void consumeParameters(Stack<String> arguments, ArgSpec option, CommandSpec command) {
      var check = (CheckCommand) command.userObject();
      String text = arguments.isEmpty() ? "" : arguments.pop();
      if (!text.matches("[0-9]{4}-.*")) {
        throw noTime(command);
      }
      try {
        check.times.put(
            check.records.size(),
            OffsetDateTime.parse(text.contains("T") ? text : text + "T00:00Z").toInstant());
      } catch (DateTimeParseException e) {
        throw noTime(command);
      }
    }

    private static ParameterException noTime(CommandSpec command) {
      return new ParameterException(
          command.commandLine(), "--at must be like 2026-01-31T09:30:00Z or 2026-01-31");
    }
  }

  @Override
  public Integer call() {
    var out = spec.commandLine().getOut();
    if (times.containsKey(records.size())) {
      throw new ParameterException(
          spec.commandLine(), "--at must stand before the record that it dates");
    }
    WorkflowFile file = WorkflowFile.read(path);
    out.println(file);
    printSizes(file, out);
    if (records.isEmpty() && used.isEmpty()) {
      return ExitCode.OK;
    }
    var usedRecords = new HashMap<String, JsonNode>();
    used.forEach((name, record) -> usedRecords.put(name, JsonFile.read(record)));
    Rehearsal rehearsal = Rehearsal.of(file, usedRecords);
    Instant time = Instant.now();
    boolean allPass = true;
    for (int i = 0; i < records.size(); i++) {
      time = times.getOrDefault(i, time);
      allPass &= passes(records.get(i), time, file, rehearsal, out);
    }
    return allPass ? ExitCode.OK : ExitCode.SOFTWARE;
  }

  private static void printSizes(WorkflowFile file, PrintWriter out) {
    Circuits circuits = file.circuits();
    var sizes = new Table();
    var checks = new Table();
    for (int i = 0; i < file.steps().size(); i++) {
      StepTerms step = file.steps().get(i);
      List<Integer> own = circuits.circuitsOf(i);
      for (int circuit : own) {
        sizes.row(
            circuit == own.getFirst() ? step.name() : "",
            String.format(Locale.ROOT, "%,7d constraints", circuits.constraintCount(circuit)),
            circuits instanceof ProcessCircuits sized && sized.sizeOf(circuit) > 0
                ? "for lists of up to " + sized.sizeOf(circuit)
                : "");
      }
      step.checks().forEach(check -> checks.row(step.name(), check));
    }
    sizes.print(out);
    if (file.steps().stream().anyMatch(step -> !step.checks().isEmpty())) {
      out.println("Checked by each participant, and not proved:");
      checks.print(out);
    }
  }

  private static boolean passes(
      String argument, Instant time, WorkflowFile file, Rehearsal rehearsal, PrintWriter out) {
    Optional<Integer> given = stepThatStarts(argument, "=", file);
    Path record =
        Path.of(
            given
                .map(step -> argument.substring(file.steps().get(step).name().length() + 1))
                .orElse(argument));
    int step =
        given
            .or(() -> stepThatStarts(String.valueOf(record.getFileName()), "", file))
            .orElseGet(rehearsal::nextStep);
    Rehearsal.Verdict verdict = rehearsal.submit(step, JsonFile.read(record), time);
    boolean passes = verdict.refusals().isEmpty();
    String name = file.steps().get(step).name();
    out.println(record + (passes ? " passes as " : " is refused as ") + name);
    verdict.refusals().forEach(reason -> out.println("  " + reason));
    verdict.holds().forEach(reason -> out.println("  It stays off the chain: " + reason));
    verdict.notes().forEach(note -> out.println("  " + note));
    return passes;
  }

  /** The step with the longest name with which, and then the suffix, the text starts. */
  private static Optional<Integer> stepThatStarts(String text, String suffix, WorkflowFile file) {
    List<String> starts = file.steps().stream().map(step -> step.name() + suffix).toList();
    return IntStream.range(0, starts.size())
        .filter(i -> text.regionMatches(true, 0, starts.get(i), 0, starts.get(i).length()))
        .boxed()
        .max(Comparator.comparingInt(i -> starts.get(i).length()));
  }
}
