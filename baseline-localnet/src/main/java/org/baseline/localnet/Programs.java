package org.baseline.localnet;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Finds other programs and runs the short-lived ones. No argument passes through a shell. */
public final class Programs {
  private Programs() {}

  static Optional<Path> find(String name) {
    // Debian puts servers in /usr/sbin, which a plain user's PATH lacks.
    String path = System.getenv().getOrDefault("PATH", "") + File.pathSeparator + "/usr/sbin";
    return Arrays.stream(path.split(File.pathSeparator))
        .filter(folder -> !folder.isEmpty())
        .map(folder -> Path.of(folder, name).toAbsolutePath())
        .filter(file -> Files.isRegularFile(file) && Files.isExecutable(file))
        .findFirst();
  }

  static String require(String name, String howToGetIt) {
    return find(name)
        .orElseThrow(() -> new LocalFailure(name + " is missing: " + howToGetIt))
        .toString();
  }

  public static void run(Path folder, String... command) {
    run(folder, List.of(command));
  }

  static void run(Path folder, List<String> command) {
    run(folder, Map.of(), command);
  }

  /** Runs it with these variables too, and gives all that it printed. */
  public static String run(Path folder, Map<String, String> environment, List<String> command) {
    var builder = new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true);
    builder.environment().putAll(environment);
    try {
      Process process = builder.start();
      process.getOutputStream().close();
      String output = new String(process.getInputStream().readAllBytes(), UTF_8);
      if (process.waitFor() != 0) {
        throw new LocalFailure(String.join(" ", command) + " failed:\n" + output.strip());
      }
      return output;
    } catch (IOException e) {
      throw new LocalFailure("cannot run " + command.getFirst() + ": " + e.getMessage(), e);
    } catch (InterruptedException e) {
      throw LocalFailure.interrupted(e);
    }
  }
}
