package org.baseline.cli;

import java.util.List;
import org.baseline.localnet.LocalFailure;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Here for its help: the script runs Maven itself, since Maven rebuilds this very program. */
@Command(
    name = "test",
    header = "Run the tests.",
    description = {
      "Runs 'mvn verify' on JDK 25. The linters run only with -Dlint, the slow tests only with"
          + " -Pall, and those of public sample files only if BASELINE_SAMPLES names their folder."
    })
final class TestCommand implements Runnable {
  @Parameters(paramLabel = "MAVEN_ARGUMENT", description = "Passed on to Maven.")
  List<String> arguments = List.of();

  @Override
  public void run() {
    throw new LocalFailure("the tests run from a checkout, with its './baseline test'");
  }
}
