package org.baseline.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Optional;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Takes a safeguard out of the protocol's source, and expects the simulator to miss it. All are
 * compiled at once, each behind a switch, since compiling and warming up take most of the time.
 */
class MutationTest {
  /** In a replacement, {@code OFF} is true while that safeguard is switched off. */
  enum Safeguard {
    // All that is left is the execution's latest attempt.
    KEEPING(
        "WorkingCopy",
        "lookups().signedAfter(position).stream(),",
        """
        lookups().signedAfter(position).stream().filter(kept -> !OFF || kept.toldBy() != null
            || get(kept.executionId()).leadsTo(kept.transition().next())),
        """),
    VOUCHING(
        "Recaps",
        "note(checked(sender, recap));",
        """
        SignedAttempt told = checked(sender, recap);
        note(told);
        var step = new Branch.Step(List.of(told));
        if (OFF && copy.isNext(transition) && step.isComplete(copy) && step.isSignedByAll(copy)) {
          new Adoption(copy).adopt(step);
        }
        """),
    REMINDERS("Reminders", "      sendAgain();"),
    ROLES("Countersigning", "checks.requireProposer(proposed.proposer(), step);"),
    EDGES("Countersigning", "checks.requireOrder(step);"),
    LEDGER("Countersigning", "checks.requireLedger(checked);"),
    STAMP("StepChecks", "requireProcessPart(before, proposer, proposal);"),
    STALENESS(
        "Staleness", "proposedAt.isBefore(arrivedAt", "!OFF && proposedAt.isBefore(arrivedAt"),
    INSTANCE_KEY("RecordKeys", "requireInstanceKey(process, content.instanceKey());"),
    USED_KEYS("RecordKeys", "copy.lookups().isClaimed(", "!OFF && copy.lookups().isClaimed("),
    LEDGER_OF_RECAPS("Agreeing", "holds || lacksLedger", "holds || (!OFF && lacksLedger)"),
    DEADLINES("Progress", ".orElse(null);", ".filter(_ -> !OFF).orElse(null);"),
    LANDING("Anchoring", "|| copy.isUnderNotice()", "|| (!OFF && copy.isUnderNotice())"),
    LAST_HEAD("Terminating", "if (!copy.isAtLastHead())", "if (!OFF && !copy.isAtLastHead())");

    final String type;
    final String code;
    final String replacement;

    Safeguard(String type, String statement) {
      this(type, statement, "if (!OFF) " + statement);
    }

    Safeguard(String type, String code, String replacement) {
      this.type = type;
      this.code = code;
      this.replacement = replacement;
    }
  }

  private static final Path SOURCES =
      Path.of(System.getProperty("baseline.home"))
          .resolve("baseline-protocol/src/main/java/org/baseline/workflow/protocol");
  private static final String SWITCH = "baseline.test.safeguard-off";
  private static final long SEEDS = 10;

  private static URLClassLoader mutant;

  @BeforeAll
  static void compileTheMutant(@TempDir Path folder) throws IOException {
    var sources = new HashMap<String, String>();
    for (Safeguard each : Safeguard.values()) {
      String source =
          sources.getOrDefault(each.type, Files.readString(SOURCES.resolve(each.type + ".java")));
      assertThat(source).containsOnlyOnce(each.code);
      String isOff = "\"%s\".equals(System.getProperty(\"%s\"))".formatted(each, SWITCH);
      sources.put(each.type, source.replace(each.code, each.replacement.replace("OFF", isOff)));
    }
    String classPath = System.getProperty("java.class.path");
    var arguments = new ArrayList<>(List.of("-proc:none", "-cp", classPath, "-d", "" + folder));
    for (var each : sources.entrySet()) {
      arguments.add(
          "" + Files.writeString(folder.resolve(each.getKey() + ".java"), each.getValue()));
    }
    var complaints = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(null, null, complaints, arguments.toArray(String[]::new));
    assertThat(status).as(complaints.toString(StandardCharsets.UTF_8)).isZero();

    var places = new ArrayList<>(List.of(folder.toUri().toURL()));
    for (String entry : classPath.split(File.pathSeparator, -1)) {
      places.add(Path.of(entry).toUri().toURL());
    }
    mutant = new URLClassLoader(places.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
  }

  @AfterAll
  static void unload() throws IOException {
    System.clearProperty(SWITCH);
    mutant.close();
  }

  @Test
  void withoutKeepingWhatIsSignedAReplacedAttemptIsLost() throws Exception {
    assertThat(failureWithout(Safeguard.KEEPING))
        .contains("honest parties hold the chain's history", "replaces an attempt")
        .containsPattern("seed \\d+: ")
        .contains("The shortest schedule found");
  }

  @Test
  void withoutTheHeadAndTheOthersWordAForkIsTakenFromARecap() throws Exception {
    assertThat(failureWithout(Safeguard.VOUCHING))
        .contains("delivers nothing that the chain had overruled", "recaps a fork");
  }

  @Test
  void withoutRemindersALostMessageStrandsAProposal() throws Exception {
    assertThat(failureWithout(Safeguard.REMINDERS))
        .contains("every accepted record ends final or visibly refused", "PROPOSED");
  }

  @ParameterizedTest
  @CsvSource({
    "ROLES, a step from a wrong role",
    "EDGES, a step along a wrong edge",
    "LEDGER, a ledger that it cannot open",
    "STAMP, a false stamp",
    "STALENESS, a stale date",
    "INSTANCE_KEY, the key of another instance",
    "USED_KEYS, a key that was used",
    "LEDGER_OF_RECAPS, ledger is the sum of its records",
    "DEADLINES, status follows from its history and the time",
    "LANDING, loses no step that could land",
    "LAST_HEAD, ends at the frozen head"
  })
  void withoutASafeguardOfFormatTwoItsPromiseIsBroken(Safeguard safeguard, String promise)
      throws Exception {
    assertThat(failureWithout(safeguard).lines().findFirst().orElseThrow()).contains(promise);
  }

  private static String failureWithout(Safeguard safeguard) throws Exception {
    System.setProperty(SWITCH, safeguard.name());
    Method run =
        mutant.loadClass(Simulator.class.getName()).getMethod("run", long.class, long.class);
    for (long first = 0; first < SimulatorTest.SEEDS; first += SEEDS) {
      Object report = run.invoke(null, first, SEEDS);
      var failure = (Optional<?>) report.getClass().getMethod("failure").invoke(report);
      if (failure.isPresent()) {
        return failure.get().toString();
      }
    }
    return "none of the schedules that the tests run has noticed";
  }
}
