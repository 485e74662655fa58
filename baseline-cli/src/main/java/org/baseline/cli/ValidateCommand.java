package org.baseline.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.baseline.validation.Finding;
import org.baseline.validation.OfficialRules;
import org.baseline.validation.Verdict;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "validate",
    header = "Check an invoice against EN 16931, and Peppol's rules if it claims them.",
    description = "Needs no node. Names each broken rule by its id, and then exits with 1.")
final class ValidateCommand implements Callable<Integer> {
  @Spec CommandSpec command;

  @Parameters(paramLabel = "FILE")
  Path file;

  @Override
  public Integer call() {
    List<Verdict> verdicts = DocumentFile.with(file, OfficialRules::check);
    PrintWriter out = command.commandLine().getOut();
    int position = 0;
    for (Verdict verdict : verdicts) {
      for (Finding finding : verdict.findings()) {
        String line =
            "%s %s: %s (at %s)"
                .formatted(
                    finding.isFatal() ? "error" : "warning",
                    finding.rule(),
                    finding.message(),
                    finding.place());
        out.println(DocumentFile.printable(line));
      }
      out.printf(
          "%s is %s, by %s.%n",
          verdicts.size() == 1 ? file : "Document " + ++position,
          verdict.isValid() ? "valid" : "not valid",
          String.join("; ", verdict.checkedBy()));
    }
    out.flush();
    return verdicts.stream().allMatch(Verdict::isValid) ? 0 : 1;
  }
}
