package org.baseline.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.baseline.yaml.Rehearsal;
import org.baseline.yaml.WorkflowFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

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

  @Override
  public Integer call() {
    var out = spec.commandLine().getOut();
    WorkflowFile file = WorkflowFile.read(path);
    out.println(file);
    var sizes = new Table();
    for (int i = 0; i < file.steps().size(); i++) {
      int count = file.circuits().constraintCount(i);
      sizes.row(file.steps().get(i).name(), String.format(Locale.ROOT, "%,7d constraints", count));
    }
    sizes.print(out);

    var rehearsal = new Rehearsal(file);
    boolean allPass = true;
    for (String argument : records) {
      allPass &= passes(argument, file, rehearsal, out);
    }
    return allPass ? ExitCode.OK : ExitCode.SOFTWARE;
  }

  private static boolean passes(
      String argument, WorkflowFile file, Rehearsal rehearsal, PrintWriter out) {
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
    Rehearsal.Verdict verdict = rehearsal.submit(step, JsonFile.read(record));

    boolean passes = verdict.refusals().isEmpty();
    String name = file.steps().get(step).name();
    out.println(record + (passes ? " passes as " : " is refused as ") + name);
    verdict.refusals().forEach(reason -> out.println("  " + reason));
    verdict.holds().forEach(reason -> out.println("  It stays off the chain: " + reason));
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
