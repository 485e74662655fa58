package org.baseline.cli;

import static java.util.stream.Collectors.joining;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/**
 * One run of the built command in a JVM of its own, with every process that it was seen to start.
 */
final class Launch implements AutoCloseable {
  static final Path HOME = Path.of(System.getProperty("baseline.home", ".."));

  private final Process process;
  private final Path output;
  private final Set<ProcessHandle> started = ConcurrentHashMap.newKeySet();

  /** Its temporary files go to {@code scratch}. */
  Launch(Path scratch, String... arguments) throws IOException {
    this(scratch, Map.of(), arguments);
  }

  Launch(Path scratch, Map<String, String> settings, String... arguments) throws IOException {
    this(
        Stream.concat(command(scratch).stream(), Stream.of(arguments)).toList(),
        settings,
        arguments[0]);
  }

  private Launch(List<String> command, Map<String, String> settings, String name)
      throws IOException {
    output = Files.createTempFile(Path.of("target"), name + "-", ".log");
    var builder = new ProcessBuilder(command);
    builder
        .environment()
        .keySet()
        .removeIf(variable -> variable.matches("BASELINE_(?!CACHE|JAVA_OPTIONS).*"));
    builder.environment().putAll(settings);
    process = builder.redirectErrorStream(true).redirectOutput(output.toFile()).start();
  }

  /** A script of {@code examples/}, which calls the built command and not the one that builds. */
  static Launch ofExample(Path scratch, String script, String argument) throws IOException {
    String quoted =
        command(scratch).stream()
            .map(word -> "'" + word.replace("'", "'\\''") + "'")
            .collect(joining(" "));
    Path baseline = scratch.resolve("baseline");
    Files.writeString(baseline, "#!/bin/sh\nexec " + quoted + " \"$@\"\n");
    Files.setPosixFilePermissions(baseline, PosixFilePermissions.fromString("rwx------"));
    return new Launch(
        List.of(HOME.resolve("examples").resolve(script).toString(), argument),
        Map.of("BASELINE", baseline.toString()),
        "example");
  }

  private static List<String> command(Path scratch) {
    return List.of(
        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
        "-XX:TieredStopAtLevel=1",
        "-Djava.io.tmpdir=" + scratch,
        "-Dbaseline.home=" + HOME,
        "-Dbaseline.application=" + HOME.resolve("baseline-ear/target"),
        "-jar",
        Path.of("target/baseline-cli.jar").toAbsolutePath().toString());
  }

  int awaitExit() {
    watchUntil(() -> !process.isAlive());
    return process.exitValue();
  }

  void awaitProcess(String program) {
    awaitExitOr(() -> started.stream().anyMatch(each -> runs(each, program)));
  }

  void awaitExitOr(BooleanSupplier condition) {
    watchUntil(() -> !process.isAlive() || condition.getAsBoolean());
  }

  /**
   * What Ctrl-C sends would be ignored where the tests run as a background job; TERM acts alike.
   */
  void interrupt() {
    process.destroy();
  }

  String output() throws IOException {
    return Files.readString(output);
  }

  Set<ProcessHandle> started() {
    return started;
  }

  @Override
  public void close() {
    interrupt();
    awaitExit();
  }

  static boolean runs(ProcessHandle process, String program) {
    return process.info().command().filter(path -> path.endsWith("/" + program)).isPresent();
  }

  private void watchUntil(BooleanSupplier condition) {
    await()
        .atMost(Duration.ofMinutes(15))
        .pollInterval(Duration.ofMillis(200))
        .until(
            () -> {
              process.descendants().forEach(started::add);
              return condition.getAsBoolean();
            });
  }
}
