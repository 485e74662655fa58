package org.baseline.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.COPY_ATTRIBUTES;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The launcher script in a checkout of its own, where java and mvn only say how they were called.
 */
class ScriptTest {
  private static final List<String> SYSTEM_TOOLS =
      List.of(
          "bash",
          "cat",
          "dirname",
          "readlink",
          "grep",
          "find",
          "mkdir",
          "touch",
          "tee",
          "mv",
          "rm",
          "tail");

  @TempDir Path machine;
  private Path checkout;
  private Path bin;
  private Path source;
  private Path javaHome;

  @BeforeEach
  void install() throws IOException {
    checkout = Files.createDirectory(machine.toRealPath().resolve("my checkout"));
    Files.copy(Path.of("../baseline"), checkout.resolve("baseline"), COPY_ATTRIBUTES);
    source = Files.createDirectories(checkout.resolve("baseline-zk/src/main"));
    Files.setLastModifiedTime(source, FileTime.from(Instant.EPOCH));

    bin = Files.createDirectory(machine.resolve("bin"));
    for (String tool : SYSTEM_TOOLS) {
      program(bin.resolve(tool), "exec '" + onPath(tool) + "' \"$@\"");
    }
    Files.createSymbolicLink(bin.resolve("baseline"), checkout.resolve("baseline"));
    program(bin.resolve("npm"), "true");
    program(
        bin.resolve("mvn"),
        """
        mkdir -p baseline-cli/target baseline-ear/target
        touch baseline-cli/target/baseline-cli.jar baseline-ear/target/baseline.ear
        echo "mvn $*"
        """);
    javaHome = jdk("jdk", "25.0.1");
  }

  @Test
  void buildsOnlyWhenASourceIsNewerThanTheBuild() throws Exception {
    assertThat(baseline("up")).contains("Building");
    assertThat(baseline("up")).doesNotContain("Building");

    Files.setLastModifiedTime(source, FileTime.from(Instant.now().plusSeconds(60)));

    assertThat(baseline("down")).doesNotContain("Building");
    assertThat(baseline("up")).contains("Building");
  }

  @Test
  void argumentsAndPathsArriveWhole() throws Exception {
    assertThat(baseline("up", "--data", "a $dir *"))
        .contains("<-Dbaseline.home=" + checkout + ">")
        .endsWith("<up><--data><a $dir *>");
  }

  @Test
  void helpNeedsNoBuildAndNamesEveryCommand() throws Exception {
    assertThat(baseline("--help").lines().filter(line -> line.startsWith("  ")))
        .map(line -> line.strip().split(" ")[0])
        .containsExactlyElementsOf(BaselineCommandTest.subcommands());
  }

  @Test
  void testIsMavenVerify() throws Exception {
    assertThat(baseline("test", "-pl", "baseline-zk"))
        .containsPattern("^mvn .*verify -pl baseline-zk");
  }

  /** The machine's own JDK 25, if it is in a usual place, is found before the one made here. */
  @Test
  void jdk25IsFoundWhenTheDefaultIsOlder() throws Exception {
    javaHome = jdk("old", "17.0.25");
    Files.createSymbolicLink(bin.resolve("javac"), javaHome.resolve("bin/javac"));
    jdk(".sdkman/candidates/java/25-tem", "25");
    program(bin.resolve("mvn"), "cat \"$JAVA_HOME/release\"");

    assertThat(baseline("test")).containsPattern("(?m)^JAVA_VERSION=\"25[.\"]");
  }

  @Test
  void jdk25OnThePathIsTakenWhenJavaHomeIsOlder() throws Exception {
    Files.createSymbolicLink(bin.resolve("javac"), javaHome.resolve("bin/javac"));
    javaHome = jdk("old", "17.0.25");
    program(javaHome.resolve("bin/java"), "echo too old");

    assertThat(baseline("up")).endsWith("<up>");
  }

  @Test
  void failedBuildShowsItsErrorsAndRunsNothing() throws Exception {
    program(bin.resolve("mvn"), "echo '[ERROR] Fr.java:[3] missing brace'; exit 1");

    assertThat(baseline("up")).contains("missing brace", "the build failed").doesNotContain("<up>");
  }

  @Test
  void eachMissingPrerequisiteGetsOneLine() throws Exception {
    Files.delete(bin.resolve("mvn"));
    Files.delete(bin.resolve("npm"));

    assertThat(baseline("demo").lines())
        .satisfiesExactly(
            line -> assertThat(line).contains("Maven is missing", "apt install maven"),
            line -> assertThat(line).contains("npm is missing", "apt install npm"));
  }

  private String baseline(String... arguments) throws IOException, InterruptedException {
    var command = new ArrayList<>(List.of(bin.resolve("baseline").toString()));
    command.addAll(List.of(arguments));
    var builder = new ProcessBuilder(command).directory(machine.toFile()).redirectErrorStream(true);
    builder.environment().clear();
    builder.environment().put("PATH", bin.toString());
    builder.environment().put("JAVA_HOME", javaHome.toString());
    builder.environment().put("HOME", machine.toString());
    Process process = builder.start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    process.waitFor();
    return output;
  }

  private Path jdk(String folder, String version) throws IOException {
    Path programs = Files.createDirectories(machine.resolve(folder).resolve("bin"));
    Files.writeString(programs.resolveSibling("release"), "JAVA_VERSION=\"" + version + "\"\n");
    program(programs.resolve("javac"), "true");
    program(programs.resolve("java"), "printf '<%s>' \"$@\"");
    return programs.getParent();
  }

  private static void program(Path file, String body) throws IOException {
    Files.writeString(file, "#!/bin/sh\n" + body + "\n");
    assertThat(file.toFile().setExecutable(true)).isTrue();
  }

  private static Path onPath(String tool) {
    return Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
        .map(folder -> Path.of(folder, tool))
        .filter(Files::isExecutable)
        .findFirst()
        .orElseThrow();
  }
}
