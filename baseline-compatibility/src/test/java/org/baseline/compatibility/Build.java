package org.baseline.compatibility;

import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.baseline.localnet.Application;
import org.baseline.localnet.Disk;
import org.baseline.localnet.LocalFailure;
import org.baseline.localnet.Programs;
import org.baseline.localnet.ToolCache;

/** One version's {@code baseline} command, and the application that it runs. */
record Build(Path commandJar, Application application) {
  private static final String JAVA_HOME = System.getProperty("java.home");
  private static final String COMMAND = "baseline-cli/target/baseline-cli.jar";
  private static final String APPLICATION = "baseline-ear/target";

  static Build today() {
    Path checkout = Release.CHECKOUT;
    return new Build(checkout.resolve(COMMAND), new Application(checkout.resolve(APPLICATION)));
  }

  /** Builds the release's commit, once for each user of the machine. */
  static Build of(Release release) throws IOException {
    String commit = release.commit();
    Path folder = ToolCache.ofUser().obtain("release-" + commit, draft -> build(commit, draft));
    return new Build(folder.resolve("baseline-cli.jar"), new Application(folder));
  }

  /** Gives the command's output, and throws it unless the exit status is 0. */
  String run(Object... arguments) {
    return runWith(Map.of(), arguments);
  }

  String runWith(Map<String, String> environment, Object... arguments) {
    var command = new ArrayList<String>();
    command.addAll(List.of(JAVA_HOME + "/bin/java", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"));
    command.add("-Dbaseline.application=" + application.folder());
    command.addAll(List.of("-jar", commandJar.toString()));
    Stream.of(arguments).map(Object::toString).forEach(command::add);
    return Programs.run(Path.of("target"), environment, command);
  }

  /** Skips the test in a shallow clone or a download. CI may not skip it. */
  static void requireHistory(Path checkout, String commit, boolean inCi) {
    try {
      Programs.run(checkout, "git", "cat-file", "-e", commit + "^{commit}");
    } catch (LocalFailure e) {
      String reason = "the upgrade test needs commit " + commit + " from git's history";
      if (inCi) {
        throw new AssertionError(reason + ": fetch all of it", e);
      }
      System.err.println("Skipped: " + reason);
      abort(reason);
    }
  }

  private static void build(String commit, Path into) throws IOException {
    requireHistory(Release.CHECKOUT, commit, !System.getenv().getOrDefault("CI", "").isEmpty());
    Path source = Files.createDirectory(into.resolve("source"));
    String archive = source.resolve("source.tar").toString();
    Programs.run(Release.CHECKOUT, "git", "archive", "--output", archive, commit);
    Programs.run(source, "tar", "--no-same-owner", "-xf", archive);
    Programs.run(
        source,
        Map.of("JAVA_HOME", JAVA_HOME),
        List.of("mvn", "--batch-mode", "--quiet", "-Dquick", "-Dmaven.test.skip=true", "package"));
    var built = new Application(source.resolve(APPLICATION));
    Path command = source.resolve(COMMAND);
    for (Path part :
        List.of(command, command.resolveSibling("lib"), built.ear(), built.payaraMicro())) {
      Files.move(part, into.resolve(part.getFileName()));
    }
    Disk.delete(source);
  }
}
