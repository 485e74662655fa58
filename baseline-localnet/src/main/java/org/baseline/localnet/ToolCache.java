package org.baseline.localnet;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The user's own folder of installed programs. A tool appears there by a rename, so it is whole or
 * absent, and a lock makes those who need it at the same time wait for one installation.
 */
public record ToolCache(Path root) {
  /** Fills an empty folder. */
  public interface Installer {
    void install(Path folder) throws IOException;
  }

  // A file lock keeps out other processes, but not other threads.
  private static final Map<Path, Object> MONITORS = new ConcurrentHashMap<>();

  public static ToolCache ofUser() {
    Path home = variable("HOME").orElse(Path.of(System.getProperty("user.home")));
    Path caches = variable("XDG_CACHE_HOME").orElse(home.resolve(".cache"));
    return new ToolCache(variable("BASELINE_CACHE").orElse(caches.resolve("baseline")));
  }

  public Path obtain(String name, Installer installer) {
    Path tool = root.resolve(name);
    if (Files.isDirectory(tool)) {
      return tool;
    }
    Disk.folder(root);
    synchronized (MONITORS.computeIfAbsent(tool, _ -> new Object())) {
      return Disk.at(tool, () -> installOnce(name, installer));
    }
  }

  private Path installOnce(String name, Installer installer) throws IOException {
    Path tool = root.resolve(name);
    Path draft = root.resolve(name + ".draft");
    try (var lock = FileChannel.open(root.resolve(name + ".lock"), CREATE, WRITE);
        var _ = lock.lock()) {
      if (Files.isDirectory(tool)) {
        return tool;
      }
      System.err.println("Installing " + name + " in " + root + " (only this once)");
      Disk.delete(draft);
      installer.install(Disk.folder(draft));
      return Files.move(draft, tool, ATOMIC_MOVE);
    }
  }

  private static Optional<Path> variable(String name) {
    return Optional.ofNullable(System.getenv(name))
        .filter(value -> !value.isEmpty())
        .map(value -> Path.of(value).toAbsolutePath());
  }
}
