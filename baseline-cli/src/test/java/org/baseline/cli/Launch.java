package org.baseline.cli;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;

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
    var command = new ArrayList<String>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.add("-XX:TieredStopAtLevel=1");
    command.add("-Djava.io.tmpdir=" + scratch);
    command.add("-Dbaseline.home=" + HOME);
    command.add("-Dbaseline.application=" + HOME.resolve("baseline-ear/target"));
    command.addAll(List.of("-jar", "target/baseline-cli.jar"));
    command.addAll(List.of(arguments));
    output = Files.createTempFile(Path.of("target"), arguments[0] + "-", ".log");
    var builder = new ProcessBuilder(command);
    builder
        .environment()
        .keySet()
        .removeIf(name -> name.matches("BASELINE_(?!CACHE|JAVA_OPTIONS).*"));
    builder.environment().putAll(settings);
    process = builder.redirectErrorStream(true).redirectOutput(output.toFile()).start();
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
