package org.baseline.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Takes a safeguard out of the protocol's source, and expects the simulator to miss it. */
class MutationTest {
  private static final Path SOURCES =
      Path.of(System.getProperty("baseline.home"))
          .resolve("baseline-protocol/src/main/java/org/baseline/workflow/protocol");
  private static final long SEEDS = 200;

  @TempDir Path folder;

  @Test
  void withoutKeepingWhatIsSignedAReplacedAttemptIsLost() throws Exception {
    // All that is left is the execution's latest attempt.
    String failure =
        failureWith(
            "WorkingCopy",
            "lookups().signedAfter(position).stream(),",
            """
            lookups().signedAfter(position).stream().filter(kept -> kept.toldBy() != null
                || get(kept.executionId()).leadsTo(kept.transition().next())),
            """);

    assertThat(failure)
        .contains("honest parties hold the chain's history", "replaces an attempt")
        .containsPattern("seed \\d+: ")
        .contains("The shortest schedule found");
  }

  @Test
  void withoutTheHeadAndTheOthersWordAForkIsTakenFromARecap() throws Exception {
    String failure =
        failureWith(
            "Recaps",
            "note(checked(sender, recap));",
            """
            SignedAttempt told = checked(sender, recap);
            note(told);
            var step = new Branch.Step(List.of(told));
            if (copy.isNext(transition) && step.isComplete(copy) && step.isSignedByAll(copy)) {
              new Adoption(copy).adopt(step);
            }
            """);

    assertThat(failure).contains("delivers nothing that the chain had overruled", "recaps a fork");
  }

  @Test
  void withoutRemindersALostMessageStrandsAProposal() throws Exception {
    String failure = failureWith("Reminders", "      sendAgain();", "");

    assertThat(failure).contains("every accepted record ends final or visibly refused", "PROPOSED");
  }

  private String failureWith(String type, String safeguard, String instead) throws Exception {
    String source = Files.readString(SOURCES.resolve(type + ".java"));
    assertThat(source).containsOnlyOnce(safeguard);
    Path mutant =
        Files.writeString(folder.resolve(type + ".java"), source.replace(safeguard, instead));
    String classPath = System.getProperty("java.class.path");
    var complaints = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(
                null,
                null,
                complaints,
                "-proc:none",
                "-cp",
                classPath,
                "-d",
                "" + folder,
                "" + mutant);
    assertThat(status).as(complaints.toString(StandardCharsets.UTF_8)).isZero();

    var places = new ArrayList<>(List.of(folder.toUri().toURL()));
    for (String entry : classPath.split(File.pathSeparator, -1)) {
      places.add(Path.of(entry).toUri().toURL());
    }
    try (var loader =
        new URLClassLoader(places.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
      Method run =
          loader.loadClass(Simulator.class.getName()).getMethod("run", long.class, long.class);
      for (long first = 0; first < 10_000; first += SEEDS) {
        Object report = run.invoke(null, first, SEEDS);
        var failure = (Optional<?>) report.getClass().getMethod("failure").invoke(report);
        if (failure.isPresent()) {
          return failure.get().toString();
        }
      }
    }
    return "none of the schedules that the tests run has noticed";
  }
}
