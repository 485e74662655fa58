package org.baseline.cli;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.sun.security.auth.module.UnixSystem;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.baseline.localnet.Application;
import org.baseline.localnet.Database;
import org.baseline.localnet.Disk;
import org.baseline.localnet.LocalNetwork;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The archive that the build makes, unpacked far from the checkout and run with no Maven. */
@Tag("slow")
class DistributionIT {
  private static final boolean AS_ROOT = new UnixSystem().getUid() == 0;
  private static final String NOBODY = "65534";

  private Path home;
  private Path programs;
  private Path unpacked;
  private List<String> asItsUser = List.of();

  @Test
  void demoRunsFromAPathWithASpaceAndItsDatabaseCanBeBackedUp(@TempDir Path temporary)
      throws Exception {
    unpackInto(temporary);
    handToAPlainUser();

    String story = baseline(Map.of(), "demo", "--keep");
    Path folder = onlyChildOf(home.resolve("tmp"), "baseline-demo-*");
    try {
      assertThat(story).contains("leaf 2, on both nodes").doesNotContain("Building");
      var network = new LocalNetwork(folder, new Application(unpacked.resolve("app")));
      long node = network.nodes().getFirst().pid().orElseThrow();
      assertThat(ProcessHandle.of(node).orElseThrow().info().user())
          .isPresent()
          .get()
          .isNotEqualTo("root");

      baseline(Map.of(), "backup", "buyer.zip", "--data", folder.toString(), "--org", "buyer");
      Database copy = network.postgres().database("copy");
      String restored =
          baseline(
              Map.of(
                  "BASELINE_DB_URL",
                  copy.url(),
                  "BASELINE_DB_USER",
                  copy.user(),
                  "BASELINE_DB_PASSWORD",
                  copy.password()),
              "restore",
              "buyer.zip");

      assertThat(restored).startsWith("Restored").contains("/api/v1/catch-up");
      assertThat(agreedIn(copy))
          .isGreaterThan(3)
          .isEqualTo(agreedIn(network.nodes().getFirst().database()));
    } finally {
      baseline(Map.of(), "down", "--data", folder.toString());
    }
  }

  @Test
  void demoRunsAsRoot(@TempDir Path temporary) throws Exception {
    assumeTrue(AS_ROOT, "only root can run it as root");
    unpackInto(temporary);

    assertThat(baseline(Map.of(), "demo"))
        .contains("leaf 2, on both nodes")
        .doesNotContain("Building");
  }

  /** JUnit would warn of each link that leads out of its folder. */
  @AfterEach
  void removeTheLinks() {
    if (programs != null) {
      Disk.delete(programs);
    }
  }

  private static int agreedIn(Database database) throws SQLException {
    try (var connection = database.connect();
        var agreed =
            connection.createStatement().executeQuery("select count(agreed_at) from execution")) {
      agreed.next();
      return agreed.getInt(1);
    }
  }

  private void unpackInto(Path temporary) throws Exception {
    Files.setPosixFilePermissions(temporary, PosixFilePermissions.fromString("rwxr-xr-x"));
    home = Files.createDirectory(temporary.resolve("a user"));
    Files.createDirectory(home.resolve("tmp"));
    programs = allProgramsButMavenIn(Files.createDirectory(temporary.resolve("bin")));
    run(
        Map.of(),
        "tar",
        "-xf",
        onlyChildOf(Path.of("target").toAbsolutePath(), "baseline-*.tar").toString());
    unpacked = onlyChildOf(home, "baseline-*");
    // The servers' programs are copied, since a test fetches nothing from a registry twice.
    run(Map.of(), "cp", "-R", LocalNetwork.installTools().toString(), "cache");
  }

  private void handToAPlainUser() throws Exception {
    if (AS_ROOT) {
      run(Map.of(), "chown", "-R", NOBODY + ":" + NOBODY, ".");
      asItsUser = List.of("setpriv", "--reuid", NOBODY, "--regid", NOBODY, "--clear-groups");
    }
  }

  /** Maven shares its folder with the shell's tools, so no folder can just leave the PATH. */
  private static Path allProgramsButMavenIn(Path links) throws IOException {
    for (String folder : System.getenv("PATH").split(File.pathSeparator)) {
      for (File program : requireNonNullElse(new File(folder).listFiles(), new File[0])) {
        Path link = links.resolve(program.getName());
        if (!program.getName().startsWith("mvn") && !Files.isSymbolicLink(link)) {
          Files.createSymbolicLink(link, program.toPath().toAbsolutePath());
        }
      }
    }
    return links;
  }

  private String baseline(Map<String, String> settings, String... arguments) throws Exception {
    var command = new ArrayList<>(asItsUser);
    command.add(unpacked.resolve("baseline").toString());
    command.addAll(List.of(arguments));
    return run(settings, command.toArray(String[]::new));
  }

  private String run(Map<String, String> settings, String... command) throws Exception {
    Path output = Files.createTempFile(Path.of("target"), "distribution-", ".log");
    var builder = new ProcessBuilder(command).directory(home.toFile());
    Map<String, String> environment = builder.environment();
    environment.clear();
    environment.putAll(settings);
    environment.put("PATH", programs.toString());
    environment.put("HOME", home.toString());
    environment.put("JAVA_HOME", System.getProperty("java.home"));
    environment.put("BASELINE_CACHE", home.resolve("cache").toString());
    environment.put("JDK_JAVA_OPTIONS", "'-Djava.io.tmpdir=" + home.resolve("tmp") + "'");
    Process process = builder.redirectErrorStream(true).redirectOutput(output.toFile()).start();
    try {
      assertThat(process.waitFor(Duration.ofMinutes(8))).as("it ends").isTrue();
    } finally {
      process.destroy();
    }
    String text = Files.readString(output).replaceFirst("^NOTE: Picked up .*\n", "");
    assertThat(process.exitValue()).as(text).isZero();
    return text;
  }

  private static Path onlyChildOf(Path folder, String glob) throws IOException {
    try (var children = Files.newDirectoryStream(folder, glob)) {
      var found = new ArrayList<Path>();
      children.forEach(found::add);
      assertThat(found).as(glob + " in " + folder).hasSize(1);
      return found.getFirst();
    }
  }
}
