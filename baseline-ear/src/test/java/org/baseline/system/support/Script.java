package org.baseline.system.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** Runs a program that a test brings, such as a shell script or a client in another language. */
public final class Script {
  private static final int LIMIT_MINUTES = 5;

  private Script() {}

  /** What it printed, provided that it succeeded. */
  public static String run(Path folder, Map<String, String> variables, String... command) {
    try {
      Path output = Files.createTempFile(Path.of("target"), "script", ".log");
      var builder = new ProcessBuilder(command).directory(folder.toFile());
      builder.environment().keySet().removeIf(name -> name.matches("(?i).*_proxy"));
      builder.environment().putAll(variables);
      Process process = builder.redirectErrorStream(true).redirectOutput(output.toFile()).start();
      try {
        boolean succeeded =
            process.waitFor(LIMIT_MINUTES, TimeUnit.MINUTES) && process.exitValue() == 0;
        String printed = Files.readString(output);
        assertThat(succeeded).withFailMessage(() -> command[0] + " failed:\n" + printed).isTrue();
        return printed;
      } finally {
        process.descendants().forEach(ProcessHandle::destroy);
        process.destroy();
      }
    } catch (IOException | InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }
}
